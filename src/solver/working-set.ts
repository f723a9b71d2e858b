import type { BasisInput } from 'highs';
import { clamp } from '../base/series';
import type { Program } from '../model/program';
import type { Point } from './slice';
import { AT_LOWER, AT_UPPER, BASIC, RESTING, type Basis, type Scale } from './solution';

/** The indexes with the highest positive scores, about `most` of them at most. */
export function best(scores: Float64Array, most: number): number[] {
  let positive = 0;
  for (let j = 0; j < scores.length; j++) if (scores[j] > 0) positive++;
  // A sample finds the cut without sorting everything. An odd stride does not keep landing on one month.
  const stride = Math.max(1, Math.floor(Math.min(positive / 100, most / 15))) | 1;
  const sample = new Float64Array(positive > most ? Math.ceil(positive / stride) : 0);
  for (let j = 0, seen = 0; j < scores.length && sample.length > 0; j++) {
    if (scores[j] > 0 && seen++ % stride === 0) sample[(seen - 1) / stride] = scores[j];
  }
  const cut = sample.sort()[sample.length - Math.ceil(most / stride)] ?? 0;
  const chosen: number[] = [];
  for (let j = 0; j < scores.length; j++) if (scores[j] > cut) chosen.push(j);
  for (let j = 0; j < scores.length && chosen.length < most && cut > 0; j++) if (scores[j] === cut) chosen.push(j);
  return chosen;
}

function marked(marks: Uint8Array): number[] {
  const indexes: number[] = [];
  for (let index = 0; index < marks.length; index++) if (marks[index]) indexes.push(index);
  return indexes;
}

/** The columns and rows that the solver sees. Other columns hold their values, and other rows are checked after. */
export class WorkingSet {
  readonly basis: Basis;
  readonly hasColumn: Uint8Array;
  readonly hasRow: Uint8Array;
  private readonly program: Program;
  private activity: Float64Array | undefined;
  private readonly offenders = new Set<number>();

  constructor(program: Program, from: Basis) {
    const { lower, upper, rowLower, rowUpper } = program;
    const columnStatus = from.columnStatus.slice();
    const rowStatus = from.rowStatus.slice();
    const values = from.values.slice();
    this.program = program;
    this.basis = { shape: program.shape, columnStatus, rowStatus, values, duals: new Float64Array(rowStatus.length) };
    this.hasColumn = new Uint8Array(values.length);
    this.hasRow = new Uint8Array(rowStatus.length);
    for (let j = 0; j < values.length; j++) {
      if (columnStatus[j] === AT_UPPER && upper[j] === Infinity) columnStatus[j] = AT_LOWER;
      if (columnStatus[j] === AT_LOWER && lower[j] === -Infinity) columnStatus[j] = RESTING;
      if (columnStatus[j] === BASIC) this.hasColumn[j] = 1;
      else if (columnStatus[j] === AT_LOWER) values[j] = lower[j];
      else values[j] = columnStatus[j] === AT_UPPER ? upper[j] : clamp(values[j], lower[j], upper[j]);
    }
    for (let row = 0; row < rowStatus.length; row++) {
      if (rowStatus[row] === BASIC) continue;
      this.hasRow[row] = 1;
      if (rowUpper[row] === Infinity) rowStatus[row] = rowLower[row] === -Infinity ? RESTING : AT_LOWER;
      else if (rowLower[row] === -Infinity) rowStatus[row] = AT_UPPER;
    }
  }

  columns = (): number[] => marked(this.hasColumn);

  rows = (): number[] => marked(this.hasRow);

  /** Returns how many were new. A resting column moves to its nearer bound, if it has one, as the simplex needs. */
  addColumns(columns: Iterable<number>): number {
    const { lower, upper } = this.program;
    const { columnStatus, values } = this.basis;
    let added = 0;
    for (const j of columns) {
      if (this.hasColumn[j] || lower[j] === upper[j]) continue;
      this.hasColumn[j] = 1;
      added++;
      if (columnStatus[j] === RESTING && (lower[j] > -Infinity || upper[j] < Infinity))
        columnStatus[j] = upper[j] - values[j] < values[j] - lower[j] ? AT_UPPER : AT_LOWER;
    }
    return added;
  }

  /**
   * An aggregate's own row comes with columns of that aggregate, which alone can mend it: the highest ranked.
   */
  addRows(rows: Iterable<number>, ranking: Float64Array): void {
    let last = -1;
    for (const row of rows) {
      this.hasRow[row] = 1;
      if (row < this.program.sharedRowScale.length) continue;
      const [from, to] = this.program.columnsNear(row);
      if (from === last) continue;
      const chosen = best(ranking.subarray(from, to), Math.max(24, (to - from) / 4));
      this.addColumns(chosen.map((at) => from + at));
      last = from;
    }
  }

  /** Mending one month of an aggregate tends to break the next, so one that breaks rows twice gets all its rows. */
  rowsOfRepeatOffenders(broken: number[]): number[] {
    const { sharedRowScale, columnsNear, rowLower, rowUpper } = this.program;
    const offenders = new Set(broken.filter((row) => row >= sharedRowScale.length).map((row) => columnsNear(row)[0]));
    const repeats = new Set([...offenders].filter((offender) => this.offenders.has(offender)));
    for (const offender of offenders) this.offenders.add(offender);
    const rows: number[] = [];
    for (let row = sharedRowScale.length; row < rowLower.length && repeats.size > 0; row++) {
      const isBounded = rowLower[row] > -Infinity || rowUpper[row] < Infinity;
      if (!this.hasRow[row] && isBounded && repeats.has(columnsNear(row)[0])) rows.push(row);
    }
    return rows;
  }

  /** The present values and their activity. */
  point(): Point {
    this.activity ??= this.program.activity(this.basis.values);
    return { values: this.basis.values, activity: this.activity };
  }

  /** To be called when `basis.values` has been written to. */
  moved(): void {
    this.activity = undefined;
  }

  /** The rows outside the set that have less than `room` to spare, in scaled amounts. */
  rowsWithin(room: number, scale: Scale, count = this.hasRow.length): number[] {
    const { rowLower, rowUpper } = this.program;
    const { activity } = this.point();
    const rows: number[] = [];
    for (let row = 0; row < count; row++) {
      const spare = Math.min(activity[row] - rowLower[row], rowUpper[row] - activity[row]);
      if (!this.hasRow[row] && spare < room * scale.amount * scale.row(row)) rows.push(row);
    }
    return rows;
  }

  startFor(columns: number[], rows: number[]): BasisInput {
    return {
      colStatus: new Int32Array(columns.map((j) => this.basis.columnStatus[j])),
      rowStatus: new Int32Array(rows.map((row) => this.basis.rowStatus[row])),
    };
  }
}
