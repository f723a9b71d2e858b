import { isOptimised, type Bank } from '../bank/bank';
import { outlookOf, type Outlook } from '../bank/outlook';
import { concessionsOf } from '../bank/profit/concessions';
import { priceStepsOn } from '../bank/profit/interest';
import { priceStepOf } from '../bank/profit/price-steps';
import type { Volumes } from '../bank/total';
import { volumesOf, type WhatIfs } from '../bank/what-ifs';
import { memoRecent, WITH_NUDGES } from '../base/memo';
import { clamp, series, sum, sumOf } from '../base/series';
import { periodsBy, type Span } from '../base/spans';
import type { Situation } from '../scenario/situation';
import { type PricedRow, MOST_BREAKS, priceBreaks, stepBreaks, idleConcessionCost, NO_BREAKS } from './price-breaks';

/**
 * The program's columns: one for each optimised aggregate and period, and one more for each price step or piece of a price.
 * Steps cost margin in rising order, so the solver fills them in order without any rule saying so.
 */
export interface Decisions {
  count: number;
  horizon: number;
  /** Each column's first place in an aggregates × months array, and the number of months that it adds to. */
  cell: Int32Array;
  months: Uint8Array;
  step: Uint8Array;
  /**
   * 0 for a column of new business. A priced row with no maturity decides its balance, since that is what its price
   * follows: each month's booking is then less by this share of the month before, which is what is still there.
   */
  carried: Float64Array;
  /** Where the column's step starts and how far it goes, and the interest that a unit of it gives up. */
  start: Float64Array;
  length: Float64Array;
  givenUp: Float64Array;
  /** The first column of each of `bank.movers`, then the count. */
  firstColumn: Int32Array;
  anchor: Float64Array;
  tieWeight: Float64Array;
  /** The bank with every column at 0. */
  idle: Volumes & { newBusiness: Float64Array; concessions: Float64Array | null };
  /** What price steps and concessions then take. */
  idleGivenUp: number;
  shape: string;
}

const layouts = memoRecent(layOut, WITH_NUDGES);

export const decisionsOf = (situation: Situation): Decisions =>
  layouts(
    outlookOf(situation),
    situation.bank,
    situation.whatIfs,
    situation.settings.act_from,
    situation.settings.plan_period,
  );

/** The decided months, in periods that are counted from month 1. */
const periodsOf = (horizon: number, actFrom: number, length: number): Span[] =>
  periodsBy(horizon, length)
    .map(([from, to]): Span => [Math.max(actFrom - 1, from), to])
    .filter(([from, to]) => from < to);

/** Whether the plan decides a row's month-end balances, and not its new business. */
export const decidesBalance = (bank: Bank, k: number): boolean => bank.responses.get(k)?.matures === false;

const carriedBy = (bank: Bank, k: number): number => (decidesBalance(bank, k) ? bank.holdings(k).booking(1) : 0);

function layOut(
  { reference, balancing }: Outlook,
  bank: Bank,
  whatIfs: WhatIfs,
  actFrom: number,
  period: number,
): Decisions {
  const { horizon, movers, aggregates } = bank;
  const [monthly, periodic] = [periodsOf(horizon, actFrom, 1), periodsOf(horizon, actFrom, period)];
  const periodsFor = (k: number) => (k === balancing ? monthly : periodic);
  const [base, undecided] = [reference.slice(), reference.slice()];
  for (const k of movers) {
    for (const [from, to] of periodsFor(k)) {
      // A month's column is its new business; any other is the difference from the reference plan.
      if (to - from === 1 && !decidesBalance(bank, k)) base[k * horizon + from] = 0;
      for (let at = k * horizon + from; at < k * horizon + to; at++) undecided[at] = bank.baseline[at];
    }
  }
  const volumes = { ...volumesOf(bank, base, whatIfs), newBusiness: base };
  const concessions = concessionsOf(bank, whatIfs, volumes);
  const pricedRow = (k: number): PricedRow | null => {
    const response = bank.responses.get(k);
    return response && concessions ? { k, response, idle: concessions } : null;
  };

  const mostBreaks = (k: number) =>
    bank.responses.has(k) ? MOST_BREAKS.prices : priceStepOf(aggregates[k]) ? MOST_BREAKS.steps : 0;
  const most = horizon * sumOf(movers, (k) => 1 + mostBreaks(k));
  const [cell, months, step] = [new Int32Array(most), new Uint8Array(most), new Uint8Array(most)];
  const [start, length, givenUp, anchor, tieWeight, carried] = series(6, () => new Float64Array(most));
  const firstColumn = new Int32Array(movers.length + 1);
  let [count, layout] = [0, 0];
  movers.forEach((k, mover) => {
    // Drawn from the name, so that the order of the rows does not decide ties.
    const name = aggregates[k].id.split('').reduce((hash, letter) => mix(hash, letter.charCodeAt(0)), 0);
    const [steps, priced, carries] = [priceStepOf(aggregates[k]), pricedRow(k), carriedBy(bank, k)];
    for (const [from, to] of periodsFor(k)) {
      const [first, span] = [k * horizon + from, to - from];
      const { levels, givenUp: lost } = priced
        ? priceBreaks(bank, whatIfs, priced, first, span)
        : steps
          ? stepBreaks(bank, steps, first, span, base)
          : NO_BREAKS;
      for (let at = 0; at <= levels.length; at++, count++) {
        const isWhole = steps && span === 1 && at > 0 && at < levels.length;
        cell[count] = first;
        months[count] = span;
        step[count] = at;
        carried[count] = carries;
        start[count] = at > 0 ? levels[at - 1] : 0;
        length[count] = isWhole ? steps.volume : at < levels.length ? levels[at] - start[count] : Infinity;
        givenUp[count] = lost[at];
        anchor[count] = clamp(reference[first] - base[first] - start[count], at === 0 ? -Infinity : 0, length[count]);
        tieWeight[count] = span * (1 + mix(name, from) / 2 ** 32 / 100);
      }
    }
    firstColumn[mover + 1] = count;
    layout = mix(mix(layout, k), count);
  });
  const conceded = sumOf(bank.responses.keys(), (k) => {
    const priced = pricedRow(k);
    return priced ? idleConcessionCost(bank, whatIfs, priced, isOptimised(aggregates[k]) ? actFrom - 1 : horizon) : 0;
  });
  return {
    count,
    horizon,
    carried: carried.slice(0, count),
    cell: cell.slice(0, count),
    months: months.slice(0, count),
    step: step.slice(0, count),
    start: start.slice(0, count),
    length: length.slice(0, count),
    givenUp: givenUp.slice(0, count),
    anchor: anchor.slice(0, count),
    tieWeight: tieWeight.slice(0, count),
    firstColumn,
    idle: { ...volumes, concessions },
    idleGivenUp: sum(priceStepsOn(bank, undecided) ?? []) + conceded,
    shape: `${horizon}:${actFrom}:${count}:${layout}`,
  };
}

/** An unsigned 32-bit hash step. */
function mix(hash: number, value: number): number {
  const once = Math.imul(hash ^ (value + 0x9e3779b9), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 15), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/** The end of the cells, from the one after its first, in which a column of balances takes back what it carries. */
const carriedUntil = ({ cell, months, horizon }: Decisions, j: number): number =>
  Math.min(cell[j] + months[j] + 1, cell[j] - (cell[j] % horizon) + horizon);

/** Adds the new business of the columns' values to an aggregates × months array. */
export function spread(decisions: Decisions, values: Float64Array, onto: Float64Array): Float64Array {
  const { cell, months, carried } = decisions;
  for (let j = 0; j < cell.length; j++) {
    for (let at = cell[j]; at < cell[j] + months[j]; at++) onto[at] += values[j];
    if (carried[j] === 0) continue;
    for (let at = cell[j] + 1, end = carriedUntil(decisions, j); at < end; at++) onto[at] -= carried[j] * values[j];
  }
  return onto;
}

/** The transpose, for one column: what a unit of it comes to, where a unit booked in each cell comes to `perBooking`. */
export function gathered(decisions: Decisions, j: number, perBooking: (cell: number) => number): number {
  const { cell, months, carried } = decisions;
  let total = 0;
  for (let at = cell[j]; at < cell[j] + months[j]; at++) total += perBooking(at);
  if (carried[j] === 0) return total;
  for (let at = cell[j] + 1, end = carriedUntil(decisions, j); at < end; at++) total -= carried[j] * perBooking(at);
  return total;
}

/** The whole bank's new business under the columns' values. */
export function newBusinessOf(situation: Situation, values: Float64Array): Float64Array {
  const decisions = decisionsOf(situation);
  return spread(decisions, values, decisions.idle.newBusiness.slice());
}
