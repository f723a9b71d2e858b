import { upperBoundAt, type Bank } from '../bank/bank';
import { PRICE_STEPS, priceStepOf } from '../bank/profit/price-steps';
import type { Market } from '../bank/rates/market';
import { volumesOf } from '../bank/simulate';
import { valueOf, type Volumes } from '../bank/total';
import { clamp, sum, sumOf } from '../base/series';
import type { Situation } from '../scenario/situation';

/**
 * The program's columns: one for each optimised aggregate and month, and one more for each price step.
 * Steps cost margin in rising order, so the solver fills them in order without any rule saying so.
 */
export interface Decisions {
  count: number;
  /** Each column's place in an aggregates × months array. */
  cell: Int32Array;
  step: Uint8Array;
  /** The first column of each of `bank.movers`, then the count. */
  firstColumn: Int32Array;
  anchor: Float64Array;
  tieWeight: Float64Array;
  /** The bank when optimised aggregates book nothing. */
  idle: Volumes;
  idleNii: number;
  idleSensitivity: number;
  shape: string;
}

const decisionsByBank = new WeakMap<Bank, Decisions>();

export function decisionsOf(bank: Bank): Decisions {
  const decisions = decisionsByBank.get(bank) ?? layOut(bank);
  decisionsByBank.set(bank, decisions);
  return decisions;
}

function layOut(bank: Bank): Decisions {
  const { horizon, movers, aggregates } = bank;
  const stepsOf = (k: number) => (priceStepOf(aggregates[k]) ? PRICE_STEPS + 1 : 1);
  const count = horizon * sumOf(movers, stepsOf);
  const cell = new Int32Array(count);
  const step = new Uint8Array(count);
  const anchor = new Float64Array(count);
  const tieWeight = new Float64Array(count);
  const firstColumn = new Int32Array(movers.length + 1).fill(count);
  const fixedBusiness = bank.baseline.slice();
  let j = 0;
  let layout = 0;
  movers.forEach((k, mover) => {
    firstColumn[mover] = j;
    layout = mix(layout, k * 8 + stepsOf(k));
    // Drawn from the name, so that the order of the rows does not decide ties.
    const name = aggregates[k].id.split('').reduce((hash, letter) => mix(hash, letter.charCodeAt(0)), 0);
    for (let t = 0; t < horizon; t++) {
      fixedBusiness[k * horizon + t] = 0;
      anchor[j] = bank.baseline[k * horizon + t];
      for (let s = 0; s < stepsOf(k); s++, j++) {
        cell[j] = k * horizon + t;
        step[j] = s;
        tieWeight[j] = 1 + mix(name, t) / 2 ** 32 / 100;
      }
    }
  });
  const idle = volumesOf(bank, fixedBusiness);
  const onStock = sum(bank.stockIncome);
  const onFixed = sumOf(fixedBusiness.keys(), (at) => bank.netRate[at] * bank.years[at] * fixedBusiness[at]);
  return {
    count,
    cell,
    step,
    firstColumn,
    anchor,
    tieWeight,
    idle,
    idleNii: onStock + onFixed,
    idleSensitivity: sum(valueOf(bank.totals.rateSensitivity, idle)),
    shape: `${horizon}:${count}:${layout}`,
  };
}

/** An unsigned 32-bit hash step. */
function mix(hash: number, value: number): number {
  const once = Math.imul(hash ^ (value + 0x9e3779b9), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 15), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

type ColumnTerms = Record<'cost' | 'lower' | 'upper', Float64Array>;

const termsByMarket = new WeakMap<Market, Map<string, ColumnTerms>>();

/** What each column earns, and its bounds. The same object comes back while the market and two settings hold still. */
export function columnTerms({ bank, market, settings }: Situation): ColumnTerms {
  const recent = termsByMarket.get(market) ?? new Map<string, ColumnTerms>();
  const key = `${settings.growth_scale} ${settings.rate_shift_bp}`;
  const terms = recent.get(key) ?? workOutTerms(bank, market, settings.growth_scale, settings.rate_shift_bp / 1e4);
  // A scenario needs three at a time: its own, and one for each setting's price.
  recent.delete(key);
  termsByMarket.set(market, recent.set(key, terms));
  if (recent.size > 3) recent.delete([...recent.keys()][0]);
  return terms;
}

/** NII when optimised aggregates book nothing. */
export function idleNiiOf({ bank, market: { viewIncome }, settings }: Situation): number {
  const { idle, idleNii, idleSensitivity } = decisionsOf(bank);
  return idleNii + (settings.rate_shift_bp / 1e4) * idleSensitivity + (viewIncome ? sum(valueOf(viewIncome, idle)) : 0);
}

function workOutTerms(bank: Bank, { viewIncome }: Market, growthScale: number, shift: number): ColumnTerms {
  const { count, cell, step, firstColumn } = decisionsOf(bank);
  const { horizon } = bank;
  const cost = new Float64Array(count);
  const lower = new Float64Array(count);
  const upper = new Float64Array(count);
  bank.movers.forEach((k, mover) => {
    const onView = viewIncome?.aged.get(k);
    const price = priceStepOf(bank.aggregates[k]);
    for (let j = firstColumn[mover]; j < firstColumn[mover + 1]; j++) {
      const at = cell[j];
      cost[j] = (bank.netRate[at] + shift * bank.shiftedRate[k]) * bank.years[at];
      if (onView)
        cost[j] += sum(onView.byAge.subarray((at % horizon) * onView.stride).subarray(0, horizon - (at % horizon)));
      lower[j] = bank.lower[at];
      upper[j] = upperBoundAt(bank, at, growthScale);
      if (!price) continue;
      cost[j] -= step[j] * price.margin * bank.years[at];
      const start = step[j] === 0 ? 0 : bank.baseline[at] + step[j] * price.volume;
      const least = step[j] === 0 ? -Infinity : 0;
      const most = step[j] === PRICE_STEPS ? Infinity : price.volume + (step[j] === 0 ? bank.baseline[at] : 0);
      lower[j] = clamp(lower[j] - start, least, most);
      upper[j] = clamp(upper[j] - start, least, most);
    }
  });
  return { cost, lower, upper };
}

/** The whole bank's new business under the columns' values. */
export function newBusinessOf(bank: Bank, values: Float64Array): Float64Array {
  const { cell, idle } = decisionsOf(bank);
  const newBusiness = idle.newBusiness.slice();
  for (let j = 0; j < cell.length; j++) newBusiness[cell[j]] += values[j];
  return newBusiness;
}
