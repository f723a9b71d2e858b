import type { Bank } from '../../bank/bank';
import { outlookOf } from '../../bank/outlook';
import { costRateOf } from '../../bank/profit/profit';
import type { Total } from '../../bank/total';
import { series, sumOf } from '../../base/series';
import type { Model } from '../../model/build';
import type { Charge } from '../../model/limit';
import { ruleOf } from '../../model/row-layout';
import type { Solved } from '../solving/planner';

const CHARGE_KINDS = ['capital', 'liquidity', 'rates', 'other'] as const;
export type Charges = Record<(typeof CHARGE_KINDS)[number], number>;

/** What lies behind the rate of a unit that is booked in the first month of action. All are annual rates, and a cost is positive. */
export interface RateSplit {
  k: number;
  /** Before any concession or price step. */
  rate: number;
  /** What funding of the same repricing costs: the transfer rate, or with no curve the balancing row's rate. */
  funding: number | null;
  costs: number;
  /** What the unit's own use of the limits that bind is worth. */
  charges: Charges;
  /** The same with what it takes from the balancing row, or adds to it. A loan also gives up the liquidity of cash. */
  chargesWithCash: Charges;
}

const KIND_OF: Partial<Record<Charge, keyof Charges>> = {
  capital: 'capital',
  lcr: 'liquidity',
  nsfr: 'liquidity',
  stress: 'liquidity',
  rates: 'rates',
  other: 'other',
};

/** By month, what the bank's own limits of one kind charge on a unit of each total. A row's bounds and pace are no charge. */
function pricesOnTotals(
  { sharedRows, layout, program }: Model,
  duals: Float64Array,
  kind: keyof Charges,
): Map<Total, number[]> {
  const prices = new Map<Total, number[]>();
  sharedRows.forEach(({ limit, span: [from, to] }, row) => {
    if (duals[row] === 0 || KIND_OF[limit.charge] !== kind || limit.key === 'bounds') return;
    for (const [coefficient, total] of layout.shared[ruleOf(layout, row)].terms) {
      const price = prices.get(total) ?? series(program.horizon, () => 0);
      for (let t = from; t < to; t++) price[t] += duals[row] * coefficient;
      prices.set(total, price);
    }
  });
  return prices;
}

/** The charge on a unit of row `k` that is booked in month `r`, from 0. */
function chargeOn({ horizon, survival }: Bank, prices: Map<Total, number[]>, k: number, r: number): number {
  let charge = 0;
  for (const [{ on, weights, members, aged }, price] of prices) {
    const part = aged.get(k);
    for (let t = r, first = k * horizon; t < horizon; t++) {
      const volume = on === 'exposure' ? survival[first + t - r] : Number(t === r);
      const weight = members.length > 0 ? weights[first + t] * volume : 0;
      charge += price[t] * (weight + (part ? part.byAge[r * part.stride + t - r] : 0));
    }
  }
  return charge;
}

/** For each asset and liability that bears interest or may move; null with no plan. */
export function rateSplitsOf({ model, optimum }: Solved): RateSplit[] | null {
  if (!optimum) return null;
  const { situation } = model;
  const { bank, market, settings } = situation;
  const { horizon, survival, sign } = bank;
  const { balancing } = outlookOf(situation);
  const start = settings.act_from - 1;
  const rateOf = (k: number) => bank.legs[k][0].rates[start];
  const kinds = CHARGE_KINDS.map((kind) => {
    const prices = pricesOnTotals(model, optimum.duals, kind);
    const onCash = series(horizon + 1, (r) => (balancing === null ? 0 : chargeOn(bank, prices, balancing, r)));
    const carried = balancing === null ? 0 : bank.holdings(balancing).booking(1);
    // What it costs to hold a unit of the balancing row at one month's end alone.
    return { kind, prices, onCash: series(horizon, (t) => onCash[t] - carried * onCash[t + 1]) };
  });
  const movers = new Set(bank.movers);
  const rows = [...sign.keys()].filter((k) => sign[k] !== 0 && (bank.bearsInterest[k] || movers.has(k)));
  return rows.map((k) => {
    const years = bank.years[k * horizon + start];
    const [charges, chargesWithCash] = [{}, {}] as Charges[];
    for (const { kind, prices, onCash } of kinds) {
      const ofCash = sumOf(onCash.slice(start).entries(), ([age, charge]) => charge * survival[k * horizon + age]);
      charges[kind] = chargeOn(bank, prices, k, start) / years;
      chargesWithCash[kind] = charges[kind] - (sign[k] * sign[balancing ?? k] * ofCash) / years;
    }
    return {
      k,
      rate: rateOf(k),
      funding: market.valuation?.transferRates()[k] ?? (balancing === null ? null : rateOf(balancing)),
      costs: costRateOf(bank.aggregates[k]),
      charges,
      chargesWithCash,
    };
  });
}
