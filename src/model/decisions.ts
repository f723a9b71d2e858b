import type { Bank } from '../bank/bank';
import { outlookOf } from '../bank/outlook';
import { priceStepsOn } from '../bank/profit/interest';
import { PRICE_STEPS, priceStepOf } from '../bank/profit/price-steps';
import type { Volumes } from '../bank/total';
import { volumesOf } from '../bank/what-ifs';
import { recentValues } from '../base/last-value';
import { clamp, series, sum } from '../base/series';
import { periodsBy, type Span } from '../base/spans';
import type { Settings } from '../scenario/settings';
import type { Situation } from '../scenario/situation';

/**
 * The program's columns: one for each optimised aggregate and period, and one more for each price step.
 * Steps cost margin in rising order, so the solver fills them in order without any rule saying so.
 */
export interface Decisions {
  count: number;
  /** Each column's first place in an aggregates × months array, and the number of months that it adds to. */
  cell: Int32Array;
  months: Uint8Array;
  step: Uint8Array;
  /** Where the column's step starts and how far it goes, and the interest that a unit of it gives up. */
  start: Float64Array;
  length: Float64Array;
  givenUp: Float64Array;
  /** The first column of each of `bank.movers`, then the count. */
  firstColumn: Int32Array;
  anchor: Float64Array;
  tieWeight: Float64Array;
  /** The bank with every column at 0. */
  idle: Volumes & { newBusiness: Float64Array };
  /** What price steps take from the new business that is not decided. */
  idleGivenUp: number;
  shape: string;
}

const layouts = recentValues<Decisions>();

export function decisionsOf(situation: Situation): Decisions {
  const { act_from, plan_period } = situation.settings;
  return layouts(outlookOf(situation), [act_from, plan_period], () => layOut(situation));
}

/** The decided months, in periods that are counted from month 1. */
const periodsOf = ({ act_from, horizon }: Settings, length: number): Span[] =>
  periodsBy(horizon, length)
    .map(([from, to]): Span => [Math.max(act_from - 1, from), to])
    .filter(([from, to]) => from < to);

/** Where a period's margin drops as its new business rises above `base`, and by how much in all from there on. */
function priceBreaks(bank: Bank, k: number, cells: number[], base: Float64Array): [level: number, givenUp: number][] {
  const price = priceStepOf(bank.aggregates[k]);
  if (price && cells.length === 1)
    return series(PRICE_STEPS, (s) => [
      bank.baseline[cells[0]] + (s + 1) * price.volume,
      (s + 1) * price.margin * bank.years[cells[0]],
    ]);
  const breaks: [number, number][] = [];
  const drops = cells.flatMap((cell) =>
    price
      ? series(PRICE_STEPS, (s) => [
          bank.baseline[cell] - base[cell] + (s + 1) * price.volume,
          price.margin * bank.years[cell],
        ])
      : [],
  );
  for (const [level, drop] of drops.toSorted(([a], [b]) => a - b)) {
    const last = breaks.at(-1);
    if (last && level - last[0] <= 1e-12 * (price?.volume ?? 0)) last[1] += drop;
    else breaks.push([level, (last?.[1] ?? 0) + drop]);
  }
  return breaks;
}

function layOut(situation: Situation): Decisions {
  const { bank, whatIfs, settings } = situation;
  const { horizon, movers, aggregates } = bank;
  const { reference, balancing } = outlookOf(situation);
  const [base, undecided] = [reference.slice(), reference.slice()];
  const columns = {
    cell: [] as number[],
    months: [] as number[],
    step: [] as number[],
    start: [] as number[],
    length: [] as number[],
    givenUp: [] as number[],
    anchor: [] as number[],
    tieWeight: [] as number[],
  };
  const firstColumn: number[] = [];
  const [monthly, periodic] = [periodsOf(settings, 1), periodsOf(settings, settings.plan_period)];
  let layout = 0;
  for (const k of movers) {
    firstColumn.push(columns.cell.length);
    // Drawn from the name, so that the order of the rows does not decide ties.
    const name = aggregates[k].id.split('').reduce((hash, letter) => mix(hash, letter.charCodeAt(0)), 0);
    for (const [from, to] of k === balancing ? monthly : periodic) {
      const cells = series(to - from, (at) => k * horizon + from + at);
      // A month's column is its new business; a period's is the difference from the reference plan.
      if (cells.length === 1) base[cells[0]] = 0;
      for (const cell of cells) undecided[cell] = bank.baseline[cell];
      const atReference = reference[cells[0]] - base[cells[0]];
      const breaks = priceBreaks(bank, k, cells, base);
      for (let step = 0; step <= breaks.length; step++) {
        const [start, givenUp] = breaks[step - 1] ?? [0, 0];
        const isWhole = cells.length === 1 && step > 0 && step < breaks.length;
        const length = isWhole ? (aggregates[k].numbers.volume_step ?? 0) : (breaks[step]?.[0] ?? Infinity) - start;
        columns.cell.push(cells[0]);
        columns.months.push(cells.length);
        columns.step.push(step);
        columns.start.push(start);
        columns.length.push(length);
        columns.givenUp.push(givenUp);
        columns.anchor.push(clamp(atReference - start, step === 0 ? -Infinity : 0, length));
        columns.tieWeight.push(cells.length * (1 + mix(name, from) / 2 ** 32 / 100));
      }
    }
    layout = mix(mix(layout, k), columns.cell.length);
  }
  const count = columns.cell.length;
  return {
    count,
    cell: Int32Array.from(columns.cell),
    months: Uint8Array.from(columns.months),
    step: Uint8Array.from(columns.step),
    start: Float64Array.from(columns.start),
    length: Float64Array.from(columns.length),
    givenUp: Float64Array.from(columns.givenUp),
    anchor: Float64Array.from(columns.anchor),
    tieWeight: Float64Array.from(columns.tieWeight),
    firstColumn: Int32Array.from([...firstColumn, count]),
    idle: { ...volumesOf(bank, base, whatIfs), newBusiness: base },
    idleGivenUp: sum(priceStepsOn(bank, undecided) ?? []),
    shape: `${horizon}:${settings.act_from}:${count}:${layout}`,
  };
}

/** An unsigned 32-bit hash step. */
function mix(hash: number, value: number): number {
  const once = Math.imul(hash ^ (value + 0x9e3779b9), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 15), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/** Adds the columns' values to an aggregates × months array. */
export function spread({ cell, months }: Decisions, values: Float64Array, onto: Float64Array): Float64Array {
  for (let j = 0; j < cell.length; j++) for (let at = cell[j]; at < cell[j] + months[j]; at++) onto[at] += values[j];
  return onto;
}

/** The whole bank's new business under the columns' values. */
export function newBusinessOf(situation: Situation, values: Float64Array): Float64Array {
  const decisions = decisionsOf(situation);
  return spread(decisions, values, decisions.idle.newBusiness.slice());
}
