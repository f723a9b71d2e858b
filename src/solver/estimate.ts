import { clamp, series } from '../base/series';
import { mayBindTest, reducedCosts, type Program } from '../model/program';
import { FOR_RESTARTS, type Engine } from './engine';
import { coldBasis } from './plain';
import { readOptimum, slice } from './slice';
import { AT_LOWER, AT_UPPER, PRIMAL_TOLERANCE, scaleOf, type Basis } from './solution';

/** One aggregate's columns, and those of its own rows that may bind. */
interface Block {
  columns: number[];
  rows: number[];
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** A bound is near within this many times a column's even share of the book. */
const NEAR = 20;
const COLUMNS_AT_ONCE = 600;

/**
 * A start for a large program. A sample of the aggregates, given its share of the room in each shared row, has
 * duals close to the true ones. At those prices every other aggregate is planned on its own, which is quick.
 * Nothing rests on the estimate but the number of rounds that follow.
 */
export function estimateBasis(engine: Engine, program: Program, sampleSize: number, deadline: number) {
  const count = program.cost.length;
  const scale = scaleOf(program);
  const basis = coldBasis(program);
  const values = basis.values.map((value, j) => clamp(value, program.lower[j], program.upper[j]));
  const point = { values, activity: program.activity(values) };
  let iterations = 0;
  const solveInto = (into: Basis, subject: Program, blocks: Block[], sharedRows: number[]) => {
    const columns = blocks.flatMap((block) => block.columns);
    const rows = [...sharedRows, ...blocks.flatMap((block) => block.rows)];
    const options = { ...FOR_RESTARTS, primal_feasibility_tolerance: PRIMAL_TOLERANCE };
    const run = engine.run(slice(subject, scale, columns, rows, point), null, options, deadline);
    iterations += run.iterations;
    if (run.status === 'optimal') readOptimum(engine, scale, columns, rows, into);
    return run.status === 'optimal';
  };

  const blocks = blocksOf(program);
  // Golden-ratio steps spread the sample evenly, whatever pattern the rows repeat in.
  const picks = Math.ceil((blocks.length * sampleSize) / count);
  const sample = new Set(series(picks, (at) => blocks[Math.floor(((at * GOLDEN) % 1) * blocks.length)]));
  const sharedRows = series(program.sharedRowScale.length, (row) => row);
  const narrowed = (bounds: Float64Array) =>
    bounds.map((bound, row) =>
      row < sharedRows.length
        ? point.activity[row] + ((bound - point.activity[row]) * sample.size) / blocks.length
        : bound,
    );
  const standIn = { ...program, rowLower: narrowed(program.rowLower), rowUpper: narrowed(program.rowUpper) };
  if (
    !solveInto(
      basis,
      standIn,
      blocks.filter((block) => sample.has(block)),
      sharedRows,
    )
  )
    return { basis, iterations };

  const priced = { ...program, cost: reducedCosts(program, basis.duals) };
  let waiting: Block[] = [];
  for (const block of blocks) {
    if (block.rows.length > 0 && !sample.has(block)) waiting.push(block);
    else if (!sample.has(block)) {
      for (const j of block.columns) {
        if (priced.cost[j] < 0) basis.columnStatus[j] = AT_LOWER;
        else if (program.upper[j] - values[j] <= (NEAR * program.size) / count) basis.columnStatus[j] = AT_UPPER;
      }
    }
    if (waiting.length * block.columns.length >= COLUMNS_AT_ONCE || (block === blocks.at(-1) && waiting.length > 0)) {
      solveInto(basis, priced, waiting, []);
      waiting = [];
    }
  }
  return { basis, iterations };
}

function blocksOf(program: Program): Block[] {
  const blocks = new Map<number, Block>();
  const mayBind = mayBindTest(program);
  for (let row = program.sharedRowScale.length; row < program.rowLower.length; row++) {
    const [from, to] = program.columnsNear(row);
    const block = blocks.get(from) ?? { columns: series(to - from, (at) => from + at), rows: [] };
    if (mayBind(row)) block.rows.push(row);
    blocks.set(from, block);
  }
  return [...blocks.values()];
}
