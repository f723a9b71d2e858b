import { largestMagnitude } from '../../base/series';
import { mayBindTest, type Program } from '../../model/program';
import type { Basis, Solution, SolveOptions } from '../solution';
import { interiorBasis } from './interior';
import { Layout } from './layout';
import { pivotFrom } from './simplex';

const FEWEST_COLUMNS = 500;
const FEWEST_MONTHS = 18;
const MOST_SHARED_ROWS = 2500;

/** Sifting is as quick over a year, and quicker where few of the aggregates' own rows can bind, since HiGHS then sees little else but the shared ones. */
export function suitsBlocks(program: Program, start?: Basis): boolean {
  const [sharedCount, rowCount] = [program.sharedRowScale.length, program.rowLower.length];
  if (
    program.horizon < FEWEST_MONTHS ||
    program.cost.length < FEWEST_COLUMNS ||
    sharedCount > MOST_SHARED_ROWS ||
    largestMagnitude(program.cost) === 0
  )
    return false;
  if (start?.tableaux && start.shape === program.shape) return true;
  const mayBind = mayBindTest(program);
  let binding = 0;
  for (let row = sharedCount; row < rowCount; row++) binding += Number(mayBind(row));
  return binding > (rowCount - sharedCount) / 4;
}

/** From the last basis if that is near, else from an interior point. null where HiGHS must decide. */
export function solveByBlocks(program: Program, options: SolveOptions): Solution | null {
  const blocks = program.blocks?.();
  if (!blocks) return null;
  const { start, deadline, onProgress, settlesTies = false } = options;
  const decisions = blocks.firstMonth.length;
  // About what starting afresh costs.
  const allowance = { deadline, onProgress, mostPivots: 500 + decisions / 2 };
  const restarted =
    start?.shape === program.shape && pivotFrom(new Layout(program, blocks), start, settlesTies, allowance);
  if (restarted) return restarted;
  const inside = interiorBasis(new Layout(program, blocks), deadline);
  return (
    inside &&
    pivotFrom(new Layout(program, blocks), inside, settlesTies, { ...allowance, mostPivots: 1000 + 3 * decisions })
  );
}
