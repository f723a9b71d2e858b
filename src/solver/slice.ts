import type { ModelData } from 'highs';
import type { Program } from '../model/program';
import type { Engine } from './engine';
import type { Basis, Scale } from './solution';

/** A value for every column, and the activity of every row at those values. */
export interface Point {
  values: Float64Array;
  activity: Float64Array;
}

// Kept between calls: a drag would otherwise allocate the matrix afresh many times a second.
let indices = new Int32Array(1 << 14);
let entries = new Float64Array(1 << 14);

function grow(): void {
  const [oldIndices, oldEntries] = [indices, entries];
  indices = new Int32Array(2 * oldIndices.length);
  entries = new Float64Array(2 * oldEntries.length);
  indices.set(oldIndices);
  entries.set(oldEntries);
}

/**
 * Some columns and rows of a program, scaled and turned to minimise, with the other columns held at `point`.
 * The matrix is valid until the next call.
 */
export function slice(program: Program, scale: Scale, columns: number[], rows: number[], point?: Point): ModelData {
  const slot = new Int32Array(program.rowLower.length).fill(-1);
  const perRow = new Float64Array(rows.length);
  const held = new Float64Array(rows.length);
  rows.forEach((row, at) => {
    slot[row] = at;
    perRow[at] = 1 / scale.row(row);
    held[at] = (point?.activity[row] ?? 0) * perRow[at];
  });
  let count = 0;
  const readColumn = program.entries(slot, (row, value) => {
    const at = slot[row];
    if (Math.abs(value * perRow[at]) <= 1e-12) return;
    if (count === indices.length) grow();
    indices[count] = at;
    entries[count++] = value * perRow[at];
  });
  const starts = new Int32Array(columns.length + 1);
  const colCost = new Float64Array(columns.length);
  const colLower = new Float64Array(columns.length);
  const colUpper = new Float64Array(columns.length);
  for (let at = 0; at < columns.length; at++) {
    const column = columns[at];
    readColumn(column);
    starts[at + 1] = count;
    const value = point?.values[column] ?? 0;
    if (value !== 0)
      for (let entry = starts[at]; entry < count; entry++) held[indices[entry]] -= entries[entry] * value;
    colCost[at] = -program.cost[column] / scale.cost;
    colLower[at] = program.lower[column] / scale.amount;
    colUpper[at] = program.upper[column] / scale.amount;
  }
  const rowLower = held.map((amount, at) => (program.rowLower[rows[at]] * perRow[at] - amount) / scale.amount);
  const rowUpper = held.map((amount, at) =>
    Math.max(rowLower[at], (program.rowUpper[rows[at]] * perRow[at] - amount) / scale.amount),
  );
  const size = { numCols: columns.length, numRows: rows.length };
  const matrix = {
    format: 'csc',
    ...size,
    starts,
    indices: indices.subarray(0, count),
    values: entries.subarray(0, count),
  } as const;
  return { ...size, colCost, colLower, colUpper, rowLower, rowUpper, matrix };
}

/** Copies the optimum of the last slice run into full-length arrays, in the program's units and sense. */
export function readOptimum({ model }: Engine, scale: Scale, columns: number[], rows: number[], into: Basis): void {
  const { colValue, rowDual } = model.getSolution();
  const { colStatus, rowStatus } = model.getBasis();
  columns.forEach((column, at) => {
    into.values[column] = colValue[at] * scale.amount;
    into.columnStatus[column] = colStatus[at];
  });

  rows.forEach((row, at) => {
    into.duals[row] = (-rowDual[at] * scale.cost) / scale.row(row);
    into.rowStatus[row] = rowStatus[at];
  });
}

/** A program as HiGHS takes it. */
export type SolverData = ModelData;
