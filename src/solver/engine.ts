import loadHighs, { type BasisInput, type Highs, type Model, type ModelData } from 'highs';
import type { Program } from '../model/program';
import { DUAL_TOLERANCE, type Scale } from './solution';

export type EngineOptions = Record<string, string | number | boolean>;

export interface Run {
  status: 'optimal' | 'infeasible' | 'unbounded' | 'stopped' | 'undecided';
  iterations: number;
}

/** HiGHS, with one persistent model that each run refills. */
export class Engine {
  private readonly highs: Highs;
  readonly model: Model;
  private options: EngineOptions = {};

  private constructor(highs: Highs) {
    this.highs = highs;
    this.model = highs.createModel();
    this.model.options.set({
      output_flag: false,
      dual_feasibility_tolerance: DUAL_TOLERANCE,
      small_matrix_value: 1e-12,
    });
  }

  static async load(wasmUrl?: string): Promise<Engine> {
    return new Engine(await loadHighs(wasmUrl ? { locateFile: () => wasmUrl } : {}));
  }

  /** `deadline` is on the clock of `performance.now()`. */
  run(data: ModelData, basis: BasisInput | null, options: EngineOptions, deadline: number): Run {
    const { model } = this;
    const seconds = (deadline - performance.now()) / 1000;
    if (seconds <= 0) return { status: 'stopped', iterations: 0 };
    for (const [name, value] of Object.entries({ ...options, time_limit: seconds })) {
      if (this.options[name] !== value) model.options.set(name, value);
      this.options[name] = value;
    }
    model.passModel(data);
    model.zeroAllClocks();
    // A basis that HiGHS refuses only costs the head start.
    if (basis) model.raw.setBasis(basis);
    model.raw.run();
    const codes = this.highs.constants.modelStatus;
    const statuses = new Map<number, Run['status']>([
      [codes.optimal, 'optimal'],
      [codes.infeasible, 'infeasible'],
      [codes.unbounded, 'unbounded'],
      [codes.timeLimit, 'stopped'],
    ]);
    const status = statuses.get(model.getModelStatus()) ?? 'undecided';
    const count = model.raw.getInfoValue('simplex_iteration_count');
    return { status, iterations: 'value' in count ? Math.max(0, Number(count.value)) : 0 };
  }

  /** A default run in a model of its own, for comparison. Returns the minimum. */
  runWithDefaults(data: ModelData): number {
    return this.highs.withModel(data, (model) => {
      model.options.set('output_flag', false);
      model.run();
      return model.getObjectiveValue();
    });
  }

  dispose(): void {
    this.model.dispose();
  }
}

// Kept between calls: a drag would otherwise allocate the matrix afresh many times a second.
let indices = new Int32Array(1 << 14);
let entries = new Float64Array(1 << 14);

/**
 * Some columns and rows of a program, scaled and turned to minimise. `held` is the activity of the other columns.
 * The matrix is valid until the next call.
 */
export function slice(
  program: Program,
  scale: Scale,
  columns: number[],
  rows: number[],
  held?: Float64Array,
): ModelData {
  const slot = new Int32Array(program.rowLower.length).fill(-1);
  const perRow = new Float64Array(rows.length);
  const rowLower = new Float64Array(rows.length);
  const rowUpper = new Float64Array(rows.length);
  rows.forEach((row, at) => {
    slot[row] = at;
    perRow[at] = 1 / scale.row(row);
    rowLower[at] = ((program.rowLower[row] - (held?.[row] ?? 0)) * perRow[at]) / scale.amount;
    rowUpper[at] = Math.max(rowLower[at], ((program.rowUpper[row] - (held?.[row] ?? 0)) * perRow[at]) / scale.amount);
  });
  const starts = new Int32Array(columns.length + 1);
  const colCost = new Float64Array(columns.length);
  const colLower = new Float64Array(columns.length);
  const colUpper = new Float64Array(columns.length);
  let count = 0;
  const add = (row: number, value: number) => {
    const at = slot[row];
    if (at < 0 || Math.abs(value * perRow[at]) <= 1e-12) return;
    if (count === indices.length) grow();
    indices[count] = at;
    entries[count++] = value * perRow[at];
  };
  columns.forEach((column, at) => {
    program.entries(column, add);
    starts[at + 1] = count;
    colCost[at] = -program.cost[column] / scale.cost;
    colLower[at] = program.lower[column] / scale.amount;
    colUpper[at] = program.upper[column] / scale.amount;
  });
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

function grow(): void {
  const [oldIndices, oldEntries] = [indices, entries];
  indices = new Int32Array(2 * oldIndices.length);
  entries = new Float64Array(2 * oldEntries.length);
  indices.set(oldIndices);
  entries.set(oldEntries);
}

export const wholeProgram = (program: Program, scale: Scale): ModelData =>
  slice(program, scale, [...program.cost.keys()], [...program.rowLower.keys()]);

/** Copies the last run's optimum into full-length arrays, in the program's units and sense. */
export function readOptimum(
  { model }: Engine,
  scale: Scale,
  columns: number[],
  rows: number[],
  into: { values: Float64Array; duals: Float64Array; columnStatus: Int8Array; rowStatus: Int8Array },
): void {
  const { colValue, rowDual } = model.getSolution();
  const { colStatus, rowStatus } = model.getBasis();
  columns.forEach((column, at) => {
    into.values[column] = colValue[at] * scale.amount;
    into.columnStatus[column] = colStatus[at];
  });
  into.duals.fill(0);
  rows.forEach((row, at) => {
    into.duals[row] = (-rowDual[at] * scale.cost) / scale.row(row);
    into.rowStatus[row] = rowStatus[at];
  });
}
