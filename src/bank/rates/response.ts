import { series, sum } from '../../base/series';
import { isSwap, maturityOf, resetPeriodOf } from '../../portfolio/portfolio';
import type { Bank } from '../bank';
import { accrued } from '../run-off/stock';
import { agedTotal, type AgedWeights, type Total } from '../total';
import { stockPartsOf, type Leg } from './legs';
import type { Path } from './paths';

/** The market tenor that prices a leg, in years. */
export function pricingTenor(bank: Bank, k: number, leg: Leg): number {
  const aggregate = bank.aggregates[k];
  const { booking, matures } = bank.holdings(k);
  // A swap's index is that of its floating leg.
  if (aggregate.numbers.index && (leg.isFloating || !isSwap(aggregate))) return aggregate.numbers.index;
  if (leg.isFloating) return resetPeriodOf(aggregate) / 12;
  return matures ? sum(series(maturityOf(aggregate), booking)) / 12 : 1 / 12;
}

/** What NII gains in each month under one path over another. Volumes do not change with the path. */
export function incomeUnder(bank: Bank, path: Path, over: Path): Total {
  const { horizon } = bank;
  const paths = [path, over].map((one) => byTenor(one, horizon));
  return agedTotal(bank, (k) => {
    const legs = bank.legs[k];
    if (legs.length === 0) return null;
    const stride = path.isSteady && over.isSteady && legs.every(({ hasOneRate }) => hasOneRate) ? 0 : horizon;
    const weights = { byAge: new Float64Array(horizon * (stride || 1)), stride, stock: new Float64Array(horizon + 1) };
    for (const leg of legs) addResponse(weights, bank, k, leg, paths);
    return weights;
  });
}

/** A path by month, worked out once for all the rows that share a tenor. */
function byTenor({ at }: Path, horizon: number): (tenor: number) => number[] {
  const known = new Map<number, number[]>();
  return (tenor) => {
    const changes = known.get(tenor) ?? series(horizon, (t) => at(t + 1, tenor));
    known.set(tenor, changes);
    return changes;
  };
}

function addResponse(
  { byAge, stride, stock }: AgedWeights,
  bank: Bank,
  k: number,
  leg: Leg,
  paths: ((tenor: number) => number[])[],
): void {
  const { horizon, survival } = bank;
  const aggregate = bank.aggregates[k];
  const { pass_through_down: down = bank.passThrough[k], rate_floor } = aggregate.numbers;
  const floor = rate_floor ?? (aggregate.side === 'Liability' && maturityOf(aggregate) === 0 ? 0 : -Infinity);
  const tenor = pricingTenor(bank, k, leg);
  const [moves, before] = paths.map((changesAt) =>
    changesAt(tenor).map((change) => change * (change < 0 ? down : bank.passThrough[k])),
  );
  /** The client rate's change when it is set in month `t`, from 0. */
  const change = (t: number, rate: number) => {
    const least = Math.min(0, floor - rate);
    return leg.sign * (Math.max(moves[t], least) - Math.max(before[t], least));
  };
  const period = resetPeriodOf(aggregate);
  const first = k * horizon;
  const years = series(horizon, (age) => (survival[first + age] + (age ? survival[first + age - 1] : 0)) / 24);
  const every = leg.isFloating ? period : horizon;
  for (let r = 0; r < (stride ? horizon : 1); r++) {
    for (let set = 0; r + set < horizon; set += every) {
      const moved = change(r + set, leg.rates[r]);
      for (let age = set, end = Math.min(set + every, horizon - r); age < end; age++)
        byAge[r * stride + age] += years[age] * moved;
    }
  }
  for (const { reset, balance } of leg.isFloating ? stockPartsOf(bank, k, leg) : []) {
    for (let t = reset; t < horizon; t++)
      stock[t + 1] += accrued(balance, t) * change(t - ((t - reset) % period), leg.stockRate);
  }
}
