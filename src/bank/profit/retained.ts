import { runningSums } from '../../base/series';
import { monthsIn, planYears, sumOver } from '../../base/spans';
import { yearsByAge } from '../bank';
import { agedTotal, type Total } from '../total';
import { volumesOf } from '../what-ifs';
import { costRateOf, linearProfitOf, type World } from './profit';

/** By month, the shares of profit that are taxed and that are kept. */
export interface Appropriation {
  taxed: number[];
  kept: number[];
}

/** A year in which constant volumes make a loss pays no tax, and its loss falls on capital. Deciding that once keeps the plan linear. */
export function appropriationOf(world: World): Appropriation {
  const {
    bank,
    whatIfs,
    settings: { tax_rate, retention },
  } = world;
  const profit = retention > 0 ? linearProfitOf(world, volumesOf(bank, bank.baseline, whatIfs)).profit : [];
  const isLoss = planYears(bank.horizon).flatMap((year) =>
    monthsIn(year).map(() => retention > 0 && sumOver(profit, year) < 0),
  );
  return {
    taxed: isLoss.map((loss) => (loss ? 0 : tax_rate)),
    kept: isLoss.map((loss) => (loss ? 1 : retention * (1 - tax_rate))),
  };
}

/** Earnings retained up to each month end, as the solver needs them. Price steps come out of the dividend. */
export function retainedTotal({ bank, market, whatIfs, settings }: World, kept: number[]): Total {
  const { horizon } = bank;
  const shift = settings.rate_shift_bp / 1e4;
  const total = agedTotal(bank, (k) => {
    const first = k * horizon;
    const cost = costRateOf(bank.aggregates[k]);
    const years = yearsByAge(bank, k);
    const view = market.viewIncome?.aged.get(k);
    const [byAge, stock] = [new Float64Array(horizon * horizon), new Float64Array(horizon + 1)];
    for (let r = 0; r < horizon; r++) {
      const margin = bank.netRate[first + r] + shift * bank.shiftedRate[k] - cost;
      for (let age = 0, soFar = 0; r + age < horizon; age++) {
        soFar += kept[r + age] * (margin * years[age] + (view ? view.byAge[r * view.stride + age] : 0));
        byAge[r * horizon + age] = soFar;
      }
      const onStock =
        bank.stockIncome[first + r] + shift * bank.shiftedIncome[first + r] - cost * bank.stockYears[first + r];
      stock[r + 1] = stock[r] + kept[r] * (onStock + (view?.stock[r + 1] ?? 0));
    }
    return { byAge, stride: horizon, stock };
  });
  return {
    ...total,
    constant: runningSums(kept.map((share, t) => share * (settings.other_profit / 12 - whatIfs.writeOffs[t]))),
  };
}
