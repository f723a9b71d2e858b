import type { BasisInput } from 'highs';
import { clamp } from '../bank/series';
import type { Program } from '../model/program';
import { AT_LOWER, AT_UPPER, BASIC, RESTING, type Basis } from './solution';

/** The indexes with the highest positive scores, at most `most` of them. */
export function best(scores: Float64Array, most: number): number[] {
  const positive: number[] = [];
  for (let j = 0; j < scores.length; j++) if (scores[j] > 0) positive.push(j);
  if (positive.length <= most) return positive;
  // A sample finds the cut without sorting everything.
  const stride = Math.max(1, Math.floor(positive.length / 4000));
  const sample = Float64Array.from(
    { length: Math.floor(positive.length / stride) },
    (_, at) => scores[positive[at * stride]],
  ).sort();
  const cut = sample[Math.max(0, sample.length - Math.ceil(most / stride))];
  const chosen = positive.filter((j) => scores[j] > cut);
  for (const j of positive) if (scores[j] === cut && chosen.length < most) chosen.push(j);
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

  constructor(program: Program, from: Basis) {
    const { lower, upper, rowLower, rowUpper } = program;
    const columnStatus = from.columnStatus.slice();
    const rowStatus = from.rowStatus.slice();
    const values = from.values.slice();
    this.program = program;
    this.basis = { shape: program.shape, columnStatus, rowStatus, values, duals: from.duals.slice() };
    this.hasColumn = new Uint8Array(values.length);
    this.hasRow = new Uint8Array(rowStatus.length).fill(1, 0, program.sharedRowScale.length);
    for (let j = 0; j < values.length; j++) {
      if (columnStatus[j] === AT_UPPER && upper[j] === Infinity) columnStatus[j] = AT_LOWER;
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

  /** Returns how many were new. A resting column moves to its nearer bound, as the simplex needs. */
  addColumns(columns: Iterable<number>): number {
    const { lower, upper } = this.program;
    const { columnStatus, values } = this.basis;
    let added = 0;
    for (const j of columns) {
      if (this.hasColumn[j] || lower[j] === upper[j]) continue;
      this.hasColumn[j] = 1;
      added++;
      if (columnStatus[j] === RESTING)
        columnStatus[j] = upper[j] - values[j] < values[j] - lower[j] ? AT_UPPER : AT_LOWER;
    }
    return added;
  }

  /** An aggregate's own row comes with the aggregate's columns, which alone can mend it. Returns the new columns' count. */
  addRows(rows: Iterable<number>): number {
    let added = 0;
    let last = -1;
    for (const row of rows) {
      this.hasRow[row] = 1;
      if (row < this.program.sharedRowScale.length) continue;
      const [from, to] = this.program.columnsNear(row);
      if (from !== last) added += this.addColumns(Array.from({ length: to - from }, (_, at) => from + at));
      last = from;
    }
    return added;
  }

  /** The activity of the columns outside the set. */
  held(columns: number[]): Float64Array {
    const values = this.basis.values.slice();
    for (const j of columns) values[j] = 0;
    return this.program.activity(values);
  }

  startFor(columns: number[], rows: number[]): BasisInput {
    return {
      colStatus: new Int32Array(columns.map((j) => this.basis.columnStatus[j])),
      rowStatus: new Int32Array(rows.map((row) => this.basis.rowStatus[row])),
    };
  }
}
