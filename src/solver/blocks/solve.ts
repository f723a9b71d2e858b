import { largestMagnitude } from '../../base/series';
import { withoutObjective, type Blocks, type Program } from '../../model/program';
import { provesInfeasible, rescaled } from '../proof';
import {
  BASIC,
  PRIMAL_TOLERANCE,
  RESTING,
  scaleOf,
  TIE_TOLERANCE,
  type Basis,
  type Solution,
  type SolveOptions,
} from '../solution';
import { Lost, withKernel } from './instance';
import { sendBasis, sendProgram } from './transfer';

const FEWEST_COLUMNS = 500;
/** A shorter plan is first solved by HiGHS: where a price is not unique, the two methods can give different ones. */
const FEWEST_MONTHS = 18;
const BINDING_SHARE = 0.03;
const MOST_SHARED_ROWS = 2500;
/** Starting afresh costs about this many pivots on a large bank. Each level that a restart finds off its piece takes up to ten. */
const RESTART_PIVOTS = 6000;
const RESTART_MISSES = 500;

export function suitsBlocks(program: Program, start?: Basis): boolean {
  const { horizon, shape, cost, sharedRowScale } = program;
  if (cost.length < FEWEST_COLUMNS || sharedRowScale.length > MOST_SHARED_ROWS) return false;
  if (horizon >= FEWEST_MONTHS) return true;
  if (start?.shape !== shape) return false;
  // A short plan's steps gain only where many of the aggregates' own rows bind.
  let binding = 0;
  for (let row = sharedRowScale.length; row < start.rowStatus.length; row++)
    if (start.rowStatus[row] !== BASIC) binding++;
  return binding > BINDING_SHARE * (start.rowStatus.length - sharedRowScale.length) && hasCosts(program);
}

/** From the last basis if that is near, else from an interior point. null where HiGHS must decide. */
export function solveByBlocks(program: Program, options: SolveOptions): Solution | null {
  const blocks = program.blocks?.();
  if (!blocks) return null;
  const { start } = options;
  const decisions = blocks.firstMonth.length;
  const mostPivots = 1000 + 3 * decisions;
  // The baseline is far nearer to some plan than any optimum is.
  const anyPlan = () =>
    attempt(withoutObjective(program), blocks, options, { start: baselineBasis(program), mostPivots });
  if (!hasCosts(program)) return anyPlan();
  const restart = { start, mostPivots: Math.min(500 + decisions / 2, RESTART_PIVOTS), mostMisses: RESTART_MISSES };
  const found =
    (start?.shape === program.shape && attempt(program, blocks, options, restart)) ||
    attempt(program, blocks, options, { mostPivots });
  if (found) return found;
  const any = anyPlan();
  return any?.status === 'infeasible' ? any : null;
}

const hasCosts = ({ cost }: Program) => largestMagnitude(cost) > 0;

const baselineBasis = ({ shape, anchor, rowLower }: Program): Basis => ({
  shape,
  columnStatus: new Int8Array(anchor.length).fill(RESTING),
  rowStatus: new Int8Array(rowLower.length).fill(BASIC),
  values: anchor,
  duals: new Float64Array(rowLower.length),
});

function attempt(
  program: Program,
  blocks: Blocks,
  { deadline, onProgress, settlesTies = false }: SolveOptions,
  { start, mostPivots, mostMisses = Infinity }: { start?: Basis; mostPivots: number; mostMisses?: number },
): Solution | null {
  const report = (pivots: number) => {
    if (performance.now() > deadline || pivots > mostPivots) throw new Lost();
    onProgress?.(pivots);
  };
  return withKernel(report, (kernel) => {
    const layout = sendProgram(kernel, program, blocks);
    const basis = sendBasis(kernel, program, start);
    if (!start && !kernel.findStart(layout, basis.at)) return null;
    const simplex = kernel.newSimplex(layout);
    if (kernel.startAt(simplex, basis.at) > mostMisses) return null;
    const hasPlan = !hasCosts(program)
      ? kernel.findPlan(simplex, basis.at)
      : kernel.solve(simplex, basis.at, settlesTies ? TIE_TOLERANCE : 0);
    const [end, iterations] = [basis.read(), kernel.pivotsOf(simplex)];
    if (!hasPlan) return proven(program, end.duals, iterations);
    // Nothing verifies such a plan later.
    if (!hasCosts(program) && !meetsRows(program, end.values)) return null;
    return { status: 'optimal', optimum: { ...end, isNearest: settlesTies }, iterations };
  });
}

/** A limit that is missed only by the rounding of the inputs proves nothing, and is left to HiGHS. */
function proven(program: Program, ray: Float64Array, iterations: number): Solution | null {
  const leansOnBound = (weight: number, row: number) =>
    Number.isFinite((weight > 0 ? program.rowUpper : program.rowLower)[row]);
  const proof = rescaled(
    program,
    ray.map((weight, row) => (leansOnBound(weight, row) ? weight : 0)),
  );
  return provesInfeasible(program, proof) ? { status: 'infeasible', proof, iterations } : null;
}

function meetsRows(program: Program, values: Float64Array): boolean {
  const scale = scaleOf(program);
  return program.activity(values).every((level, row) => {
    const miss = Math.max(program.rowLower[row] - level, level - program.rowUpper[row]);
    return miss <= PRIMAL_TOLERANCE * scale.amount * scale.row(row);
  });
}
