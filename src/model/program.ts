/**
 * Maximise offset + cost·x, with lower ≤ x ≤ upper and rowLower ≤ A·x ≤ rowUpper, in the workbook's units.
 * A is never stored: most columns rest at a bound, and products with A follow from the survival curves.
 */
export interface Program {
  /** Equal for programs whose columns and rows mean the same, so that one's basis can start the other. */
  shape: string;
  /** The size of the book, to scale amounts by. */
  size: number;
  horizon: number;
  offset: number;
  cost: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  /** Each column's value in the baseline. */
  anchor: Float64Array;
  /** What it costs to leave the anchor when plans tie. The weights all differ, so one plan is nearest. */
  tieWeight: Float64Array;
  rowLower: Float64Array;
  rowUpper: Float64Array;
  /** The largest coefficient of each shared row. These come first; later rows concern one aggregate each. */
  sharedRowScale: number[];
  /** The columns [from, to) of the aggregate that a later row concerns. */
  columnsNear: (row: number) => readonly [number, number];
  /** A reader that calls `add` with a column's entries in the rows that have a `slot` of 0 or more, in rising order. */
  entries: (slot: Int32Array, add: (row: number, value: number) => void) => (column: number) => void;
  /** The same matrix by aggregate, where the columns are a plan's. */
  blocks?: () => Blocks;
  /** A·x */
  activity: (values: Float64Array) => Float64Array;
  /** Aᵀ·y */
  charges: (duals: Float64Array) => Float64Array;
}

/**
 * Each optimised aggregate is a block. A decision is one period of it: a column, with its price steps.
 * A block's own rows are its month-end balances, and their changes if the program has those rows.
 */
export interface Blocks {
  horizon: number;
  hasChangeRows: boolean;
  /** Each block's first decision, and each decision's first column; then their counts. */
  firstDecision: Int32Array;
  firstColumn: Int32Array;
  /** Each decision's first month, from 0, and what a unit of it leaves outstanding: decisions × months. */
  firstMonth: Uint8Array;
  outstanding: Float64Array;
  /** By shared row: its last month, and its place among the rows that weigh the decisions themselves, or −1. */
  month: Uint8Array;
  weighed: Int32Array;
  weighedCount: number;
  /** Adds the shared rows' weights on each block's balance in that month (rows × blocks), and on each decision (places × decisions). */
  addWeights: (onBalance: Float64Array, onDecision: Float64Array) => void;
}

export const withoutObjective = (program: Program): Program => ({
  ...program,
  offset: 0,
  cost: new Float64Array(program.cost.length),
});

export function objectiveOf({ cost, offset }: Program, values: Float64Array): number {
  let objective = offset;
  for (let j = 0; j < cost.length; j++) objective += cost[j] * values[j];
  return objective;
}

export function reducedCosts(program: Program, duals: Float64Array): Float64Array {
  const reduced = program.charges(duals);
  for (let j = 0; j < reduced.length; j++) reduced[j] = program.cost[j] - reduced[j];
  return reduced;
}

/** Whether an aggregate's own row can bind. Exposure only rises with new business, so a floor met at the lower bounds cannot. */
export function mayBindTest(program: Program): (row: number) => boolean {
  const least = program.activity(program.lower);
  return (row) => program.rowUpper[row] < Infinity || !(least[row] >= program.rowLower[row] - 1e-12 * program.size);
}
