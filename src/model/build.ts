import type { Bank } from '../bank/bank';
import { valueOf, type Total } from '../bank/total';
import type { Situation } from '../scenario/situation';
import { columnTerms, decisionsOf, idleNiiOf } from './decisions';
import { eachMonth, sumOfTerms, sumOver, type AggregateRule, type Limit, type Span } from './limit';
import { matrixOf, type RowLayout, type SharedRows } from './matrix';
import type { Program } from './program';

export interface SharedRow {
  limit: Limit;
  span: Span;
  under?: string;
}

export interface Model {
  situation: Situation;
  limits: Limit[];
  program: Program;
  /** Whose each of the program's first rows is. */
  sharedRows: SharedRow[];
  layout: RowLayout;
}

export function buildModel(situation: Situation, limits: Limit[]): Model {
  const { bank } = situation;
  const decisions = decisionsOf(bank);
  const shared: SharedRows[] = [];
  const sharedRows: SharedRow[] = [];
  const sharedRowScale: number[] = [];
  const least: number[] = [];
  const most: number[] = [];
  const months = eachMonth(bank.horizon);
  for (const limit of limits) {
    for (const { terms, min = -Infinity, max = Infinity, spans = months, under } of limit.rules ?? []) {
      shared.push({ terms, spans, firstRow: sharedRows.length });
      const constants = sumOfTerms(terms, (total) => idleValue(bank, total));
      const scale = Math.max(...terms.map(([coefficient, total]) => Math.abs(coefficient) * total.largestWeight));
      spans.forEach((span) => {
        const constant = sumOver(constants, span);
        sharedRows.push({ limit, span, under });
        sharedRowScale.push(scale || 1);
        least.push(min - constant);
        most.push(max - constant);
      });
    }
  }
  const rules = limits.flatMap(({ aggregateRule }) => aggregateRule ?? []);
  const cells = bank.movers.length * bank.horizon;
  const exposureRow = sharedRows.length;
  const changeRow = rules.some(({ on }) => on === 'change') ? exposureRow + cells : null;
  const layout = { shared, exposureRow, changeRow, count: (changeRow ?? exposureRow) + cells };
  const rowLower = new Float64Array(layout.count).fill(-Infinity);
  const rowUpper = new Float64Array(layout.count).fill(Infinity);
  rowLower.set(least);
  rowUpper.set(most);
  for (const rule of rules) {
    tighten(bank, rule, rule.on === 'change' && changeRow !== null ? changeRow : exposureRow, rowLower, rowUpper);
  }

  const program: Program = {
    shape: [
      decisions.shape,
      layout.count,
      ...limits.flatMap(({ key, rules: own }) => own?.map(() => key) ?? []),
    ].join(),
    size: bank.size,
    offset: idleNiiOf(situation),
    ...columnTerms(situation),
    anchor: decisions.anchor,
    tieWeight: decisions.tieWeight,
    rowLower,
    rowUpper,
    sharedRowScale,
    ...matrixOf(bank, layout),
  };
  return { situation, limits, program, sharedRows, layout };
}

/** Rules on the same aggregate and month share one ranged row, which holds the tightest of them. */
function tighten(bank: Bank, rule: AggregateRule, firstRow: number, rowLower: Float64Array, rowUpper: Float64Array) {
  const { horizon, stock } = bank;
  bank.movers.forEach((k, mover) => {
    const [min, max] = rule.range(k);
    for (let t = 0, cell = k * horizon, row = firstRow + mover * horizon; t < horizon; t++, cell++, row++) {
      const before = rule.on === 'exposure' ? 0 : t ? stock[cell - 1] : bank.opening[k];
      rowLower[row] = Math.max(rowLower[row], min - (stock[cell] - before));
      rowUpper[row] = Math.min(rowUpper[row], max - (stock[cell] - before));
    }
  });
}

const idleValues = new WeakMap<Total, number[]>();

function idleValue(bank: Bank, total: Total): number[] {
  const values = idleValues.get(total) ?? valueOf(total, decisionsOf(bank).idle);
  idleValues.set(total, values);
  return values;
}

/** The aggregate, month (from 1) and kind of a row that is not shared. */
export function rowOwner({ situation: { bank }, layout }: Model, row: number) {
  const at = row - layout.exposureRow;
  return {
    k: bank.movers[Math.floor(at / bank.horizon) % bank.movers.length],
    month: (at % bank.horizon) + 1,
    on: row < (layout.changeRow ?? Infinity) ? 'exposure' : 'change',
  };
}
