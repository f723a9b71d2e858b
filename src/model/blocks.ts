import type { Bank } from '../bank/bank';
import type { Total } from '../bank/total';
import type { Span } from '../base/spans';
import type { Decisions } from './decisions';
import type { RowLayout } from './matrix';
import type { Blocks, SharedWeights } from './program';

type OwnRows = Pick<Blocks, 'firstDecision' | 'firstColumn' | 'firstMonth' | 'outstanding'> & { months: Uint8Array };

const known = new WeakMap<Decisions, OwnRows>();

export function blocksOf(bank: Bank, decisions: Decisions, { shared, changeRow }: RowLayout): Blocks {
  const own = known.get(decisions) ?? ownRowsOf(bank, decisions);
  known.set(decisions, own);
  // No spread here: it would give each program's blocks a shape of their own, and V8 would compile the solver anew.
  return {
    firstDecision: own.firstDecision,
    firstColumn: own.firstColumn,
    firstMonth: own.firstMonth,
    outstanding: own.outstanding,
    horizon: bank.horizon,
    hasChangeRows: changeRow !== null,
    sharedRow(row) {
      const { terms, spans, firstRow } = shared.findLast((rule) => rule.firstRow <= row) ?? shared[0];
      const span = spans[row - firstRow];
      const weights = { month: span[1] - 1, onBalance: new Float64Array(bank.movers.length), onDecision: null };
      for (const [coefficient, total] of terms) addTotal(weights, bank, own, coefficient, total, span);
      return weights;
    },
  };
}

function ownRowsOf({ horizon, survival, movers }: Bank, decisions: Decisions): OwnRows {
  const { count, cell, step } = decisions;
  const columns: number[] = [];
  const firstDecision = new Int32Array(movers.length + 1);
  movers.forEach((_, mover) => {
    for (let j = decisions.firstColumn[mover]; j < decisions.firstColumn[mover + 1]; j++)
      if (step[j] === 0) columns.push(j);
    firstDecision[mover + 1] = columns.length;
  });
  const firstMonth = new Uint8Array(columns.map((j) => cell[j] % horizon));
  const months = new Uint8Array(columns.map((j) => decisions.months[j]));
  const outstanding = new Float64Array(columns.length * horizon);
  columns.forEach((j, decision) => {
    const from = firstMonth[decision];
    for (let r = from; r < from + months[decision]; r++)
      for (let t = r; t < horizon; t++) outstanding[decision * horizon + t] += survival[cell[j] - from + t - r];
  });
  return { firstDecision, firstColumn: new Int32Array([...columns, count]), firstMonth, months, outstanding };
}

function addTotal(
  row: SharedWeights,
  { horizon, movers }: Bank,
  { firstDecision, firstMonth, months, outstanding }: OwnRows,
  coefficient: number,
  { on, weights, members, aged }: Total,
  span: Span,
): void {
  const [from, to] = span;
  const isOnBalance = on === 'exposure' && to - from === 1;
  if (isOnBalance && members.length > 0)
    for (let mover = 0; mover < movers.length; mover++)
      row.onBalance[mover] += coefficient * weights[movers[mover] * horizon + from];
  const isWeighed = !isOnBalance && members.length > 0;
  if (!isWeighed && aged.size === 0) return;
  const onDecision = (row.onDecision ??= new Float64Array(firstMonth.length));
  for (let mover = 0; mover < movers.length; mover++) {
    const first = movers[mover] * horizon;
    const part = aged.get(movers[mover]);
    if (!part && !isWeighed) continue;
    for (let d = firstDecision[mover]; d < firstDecision[mover + 1] && firstMonth[d] < to; d++) {
      const end = firstMonth[d] + months[d];
      let weight = 0;
      for (let t = Math.max(from, firstMonth[d]); t < to; t++) {
        if (isWeighed)
          weight += weights[first + t] * (on === 'exposure' ? outstanding[d * horizon + t] : Number(t < end));
        if (part) for (let r = firstMonth[d]; r < end && r <= t; r++) weight += part.byAge[r * part.stride + t - r];
      }
      onDecision[d] += coefficient * weight;
    }
  }
}
