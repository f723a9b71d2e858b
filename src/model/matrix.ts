import { addOutstanding, type Bank } from '../bank/bank';
import { weightedSum, type AgedWeights, type Total } from '../bank/total';
import { decisionsOf } from './decisions';
import type { Span, Term } from './limit';
import type { Program } from './program';

/** A rule on totals, with the first of its rows: one for each span. */
export interface SharedRows {
  terms: Term[];
  spans: Span[];
  firstRow: number;
}

export interface RowLayout {
  shared: SharedRows[];
  /** Where the rows on each mover's exposure start, and those on its monthly change. Each is movers × months. */
  exposureRow: number;
  changeRow: number | null;
  count: number;
}

type Matrix = Pick<Program, 'entries' | 'activity' | 'charges' | 'columnsNear'>;

export function matrixOf(bank: Bank, layout: RowLayout): Matrix {
  const { firstColumn } = decisionsOf(bank);
  return {
    entries: (slot, add) => entriesOf(bank, layout, slot, add),
    activity: (values) => activityOf(bank, layout, values),
    charges: (duals) => chargesOf(bank, layout, duals),
    columnsNear: (row) => {
      const mover = Math.floor((row - layout.exposureRow) / bank.horizon) % bank.movers.length;
      return [firstColumn[mover], firstColumn[mover + 1]];
    },
  };
}

function entriesOf(bank: Bank, layout: RowLayout, slot: Int32Array, add: (row: number, value: number) => void) {
  const { horizon, survival, movers } = bank;
  const { exposureRow, changeRow } = layout;
  const { cell } = decisionsOf(bank);
  const shared = layout.shared.filter(({ firstRow, spans }) =>
    slot.subarray(firstRow, firstRow + spans.length).some((at) => at >= 0),
  );
  // Columns are asked for aggregate by aggregate, so each rule's weights are combined once for all its months.
  const onExposure = new Float64Array(shared.length * horizon);
  const onBooking = new Float64Array(shared.length * horizon);
  const byAge = shared.map((): [coefficient: number, weights: AgedWeights][] => []);
  let combined = -1;
  let mover = 0;
  const combine = (k: number) => {
    onExposure.fill(0);
    onBooking.fill(0);
    for (let rule = 0; rule < shared.length; rule++) {
      byAge[rule].length = 0;
      for (const [coefficient, { on, weights, members, aged }] of shared[rule].terms) {
        const into = on === 'exposure' ? onExposure : onBooking;
        for (let t = 0; t < horizon && members.length > 0; t++)
          into[rule * horizon + t] += coefficient * weights[k * horizon + t];
        const part = aged.get(k);
        if (part) byAge[rule].push([coefficient, part]);
      }
    }
    mover = movers.indexOf(k, k > combined ? mover : 0);
    combined = k;
  };
  return (column: number) => {
    const r = cell[column] % horizon;
    const first = cell[column] - r;
    if (first / horizon !== combined) combine(first / horizon);
    for (let rule = 0; rule < shared.length; rule++) {
      const { spans, firstRow } = shared[rule];
      const aged = byAge[rule];
      for (let span = 0; span < spans.length; span++) {
        if (slot[firstRow + span] < 0) continue;
        let value = 0;
        for (let t = Math.max(r, spans[span][0]); t < spans[span][1]; t++) {
          const at = rule * horizon + t;
          value += onExposure[at] * survival[first + t - r] + (t === r ? onBooking[at] : 0);
          for (let part = 0; part < aged.length; part++)
            value += aged[part][0] * aged[part][1].byAge[r * aged[part][1].stride + t - r];
        }
        if (value !== 0) add(firstRow + span, value);
      }
    }
    for (let t = r, row = exposureRow + mover * horizon + r; t < horizon; t++, row++) {
      if (slot[row] >= 0 && survival[first + t - r] !== 0) add(row, survival[first + t - r]);
    }
    if (changeRow === null) return;
    for (let t = r, row = changeRow + mover * horizon + r; t < horizon; t++, row++) {
      const change = survival[first + t - r] - (t > r ? survival[first + t - r - 1] : 0);
      if (slot[row] >= 0 && change !== 0) add(row, change);
    }
  };
}

/** Two aggregates × months arrays of zeros. They are reused, since a large bank's solve asks for hundreds. */
const scratchByBank = new WeakMap<Bank, [Float64Array, Float64Array]>();

function scratch(bank: Bank): [Float64Array, Float64Array] {
  const pair = scratchByBank.get(bank) ?? [new Float64Array(bank.stock.length), new Float64Array(bank.stock.length)];
  scratchByBank.set(bank, pair);
  return [pair[0].fill(0), pair[1].fill(0)];
}

function activityOf(
  bank: Bank,
  { shared, exposureRow, changeRow, count }: RowLayout,
  values: Float64Array,
): Float64Array {
  const { horizon, movers } = bank;
  const { cell } = decisionsOf(bank);
  const [newBusiness, exposure] = scratch(bank);
  const activity = new Float64Array(count);
  for (let j = 0; j < cell.length; j++) newBusiness[cell[j]] += values[j];
  for (let mover = 0; mover < movers.length; mover++) {
    addOutstanding(bank, movers[mover], newBusiness, exposure);
    for (let t = 0, at = movers[mover] * horizon; t < horizon; t++, at++) {
      activity[exposureRow + mover * horizon + t] = exposure[at];
      if (changeRow !== null) activity[changeRow + mover * horizon + t] = exposure[at] - (t ? exposure[at - 1] : 0);
    }
  }
  const sums = new Map<Total, number[]>();
  for (const { terms, spans, firstRow } of shared) {
    for (const [coefficient, total] of terms) {
      const monthly = sums.get(total) ?? weightedSum(total, { newBusiness, exposure });
      sums.set(total, monthly);
      for (let span = 0; span < spans.length; span++) {
        for (let t = spans[span][0]; t < spans[span][1]; t++) activity[firstRow + span] += coefficient * monthly[t];
      }
    }
  }
  return activity;
}

function chargesOf(bank: Bank, { shared, exposureRow, changeRow }: RowLayout, duals: Float64Array): Float64Array {
  const { horizon, movers, survival } = bank;
  const prices = new Map<Total, Float64Array>();
  for (const { terms, spans, firstRow } of shared) {
    if (duals.subarray(firstRow, firstRow + spans.length).every((dual) => dual === 0)) continue;
    for (const [coefficient, total] of terms) {
      const price = prices.get(total) ?? new Float64Array(horizon);
      for (let span = 0; span < spans.length; span++) {
        for (let t = spans[span][0]; t < spans[span][1]; t++) price[t] += duals[firstRow + span] * coefficient;
      }
      prices.set(total, price);
    }
  }
  const [onExposure, onBooking] = scratch(bank);
  prices.forEach((price, total) =>
    addCharges(total, price, total.on === 'exposure' ? onExposure : onBooking, onBooking),
  );
  for (let mover = 0; mover < movers.length; mover++) {
    const first = movers[mover] * horizon;
    for (let t = 0; t < horizon; t++) {
      const row = mover * horizon + t;
      let charge = onExposure[first + t] + duals[exposureRow + row];
      if (changeRow !== null) charge += duals[changeRow + row] - (t + 1 < horizon ? duals[changeRow + row + 1] : 0);
      if (charge === 0) continue;
      for (let r = 0; r <= t; r++) onBooking[first + r] += charge * survival[first + t - r];
    }
  }
  const { cell } = decisionsOf(bank);
  const charges = new Float64Array(cell.length);
  for (let j = 0; j < cell.length; j++) charges[j] = onBooking[cell[j]];
  return charges;
}

function addCharges(
  { weights, members, aged }: Total,
  price: Float64Array,
  into: Float64Array,
  onBooking: Float64Array,
): void {
  const horizon = price.length;
  for (let t = 0; t < horizon; t++) {
    if (price[t] === 0) continue;
    for (let member = 0; member < members.length; member++) {
      const at = members[member] * horizon + t;
      into[at] += price[t] * weights[at];
    }
    for (const [k, { byAge, stride }] of aged) {
      for (let r = 0; r <= t; r++) onBooking[k * horizon + r] += price[t] * byAge[r * stride + t - r];
    }
  }
}

/** The index of the rule that a shared row belongs to. */
export const ruleOf = ({ shared }: RowLayout, row: number): number =>
  shared.findLastIndex(({ firstRow }) => firstRow <= row);
