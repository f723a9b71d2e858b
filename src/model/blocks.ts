import type { Bank } from '../bank/bank';
import type { AgedWeights, Total } from '../bank/total';
import type { Span } from '../base/spans';
import type { Decisions } from './decisions';
import type { RowLayout } from './matrix';
import type { Blocks } from './program';

type OwnRows = Pick<Blocks, 'firstDecision' | 'firstColumn' | 'firstMonth' | 'outstanding'> & { months: Uint8Array };

const known = new WeakMap<Decisions, OwnRows>();

export function blocksOf(bank: Bank, decisions: Decisions, { shared, exposureRow, changeRow }: RowLayout): Blocks {
  const own = known.get(decisions) ?? ownRowsOf(bank, decisions);
  known.set(decisions, own);
  const [month, weighed] = [new Uint8Array(exposureRow), new Int32Array(exposureRow)];
  let weighedCount = 0;
  for (const { terms, spans, firstRow } of shared) {
    spans.forEach((span, at) => {
      month[firstRow + at] = span[1] - 1;
      const isWeighed = terms.some(([, total]) => total.aged.size > 0 || weighsVolumes(total, span));
      weighed[firstRow + at] = isWeighed ? weighedCount++ : -1;
    });
  }
  return {
    ...own,
    horizon: bank.horizon,
    hasChangeRows: changeRow !== null,
    month,
    weighed,
    weighedCount,
    addWeights(onBalance, onDecision) {
      for (const { terms, spans, firstRow } of shared) {
        const lines = spans.map((_, at) => weighed[firstRow + at] * own.firstMonth.length);
        for (const [coefficient, total] of terms) {
          spans.forEach((span, at) => {
            if (weighsVolumes(total, span))
              addVolumes(onDecision.subarray(lines[at]), bank, own, coefficient, total, span);
            else if (total.members.length > 0) addBalances(onBalance, bank, firstRow + at, coefficient, total, span[0]);
          });
          bank.movers.forEach((k, mover) => {
            const part = total.aged.get(k);
            if (part) addByAge(onDecision, lines, own, mover, coefficient, part, spans);
          });
        }
      }
    },
  };
}

/** Whether a total's weights on volumes are more than weights on one month's balances. */
const weighsVolumes = ({ on, members }: Total, [from, to]: Span): boolean =>
  members.length > 0 && (on !== 'exposure' || to - from > 1);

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

function addBalances(
  into: Float64Array,
  { horizon, movers }: Bank,
  row: number,
  coefficient: number,
  { weights }: Total,
  month: number,
): void {
  for (let mover = 0; mover < movers.length; mover++)
    into[row * movers.length + mover] += coefficient * weights[movers[mover] * horizon + month];
}

function addVolumes(
  into: Float64Array,
  { horizon, movers }: Bank,
  { firstDecision, firstMonth, months, outstanding }: OwnRows,
  coefficient: number,
  { on, weights }: Total,
  [from, to]: Span,
): void {
  for (let mover = 0; mover < movers.length; mover++) {
    const first = movers[mover] * horizon;
    for (let d = firstDecision[mover]; d < firstDecision[mover + 1] && firstMonth[d] < to; d++) {
      const end = on === 'exposure' ? to : Math.min(to, firstMonth[d] + months[d]);
      let weight = 0;
      for (let t = Math.max(from, firstMonth[d]); t < end; t++)
        weight += weights[first + t] * (on === 'exposure' ? outstanding[d * horizon + t] : 1);
      into[d] += coefficient * weight;
    }
  }
}

/** `lines` are where each span's row starts. */
function addByAge(
  into: Float64Array,
  lines: number[],
  { firstDecision, firstMonth, months }: OwnRows,
  mover: number,
  coefficient: number,
  { byAge, stride }: AgedWeights,
  spans: Span[],
): void {
  const last = firstDecision[mover + 1];
  for (let at = 0; at < spans.length; at++) {
    const line = lines[at];
    for (let t = spans[at][0]; t < spans[at][1]; t++) {
      for (let d = firstDecision[mover]; d < last && firstMonth[d] <= t; d++) {
        const end = Math.min(firstMonth[d] + months[d], t + 1);
        let weight = 0;
        for (let r = firstMonth[d]; r < end; r++) weight += byAge[r * stride + t - r];
        into[line + d] += coefficient * weight;
      }
    }
  }
}
