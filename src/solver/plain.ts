import { series } from '../base/series';
import { reducedCosts, withoutObjective, type Program } from '../model/program';
import type { Engine } from './engine';
import { proofFromRay } from './proof';
import { readOptimum, slice } from './slice';
import { BASIC, LENIENT_TOLERANCE, PRIMAL_TOLERANCE, RESTING, scaleOf, type Basis, type Solution } from './solution';

/** Every column at its baseline, and every row slack. */
export const coldBasis = ({ shape, anchor, rowLower }: Program): Basis => ({
  shape,
  columnStatus: new Int8Array(anchor.length).fill(RESTING),
  rowStatus: new Int8Array(rowLower.length).fill(BASIC),
  values: anchor.slice(),
  duals: new Float64Array(rowLower.length),
});

/** What needs no solver: a row whose bounds cross, or a program with nothing to decide. */
export function trivialSolution(program: Program): Solution | null {
  const { rowLower, rowUpper, cost } = program;
  const slack = LENIENT_TOLERANCE * scaleOf(program).amount;
  for (let row = 0; row < rowLower.length; row++) {
    const excess = cost.length ? rowLower[row] - rowUpper[row] : Math.max(rowLower[row], -rowUpper[row]);
    if (excess <= slack) continue;
    const proof = new Float64Array(rowLower.length);
    proof[row] = 1;
    return { status: 'infeasible', proof, iterations: 0 };
  }
  return cost.length ? null : { status: 'optimal', optimum: { ...coldBasis(program), reduced: cost }, iterations: 0 };
}

/** The whole program in one cold run: the reference for the faster path, and its fallback. */
export function solvePlain(engine: Engine, program: Program, deadline: number): Solution {
  const trivial = trivialSolution(program);
  if (trivial) return trivial;
  const scale = scaleOf(program);
  const columns = series(program.cost.length, (j) => j);
  const rows = series(program.rowLower.length, (row) => row);
  let iterations = 0;
  const run = (subject: Program, tolerance: number, presolve = 'off') => {
    const options = {
      presolve,
      simplex_strategy: 1,
      simplex_scale_strategy: 2,
      simplex_dual_edge_weight_strategy: -1,
      primal_feasibility_tolerance: tolerance,
    };
    const result = engine.run(slice(subject, scale, columns, rows), null, options, deadline);
    iterations += result.iterations;
    return result.status;
  };
  let status = run(program, PRIMAL_TOLERANCE);
  if (status === 'infeasible' || status === 'undecided') status = run(program, LENIENT_TOLERANCE);
  if (
    status === 'undecided' &&
    ['off', 'on'].some((presolve) => run(withoutObjective(program), LENIENT_TOLERANCE, presolve) === 'infeasible')
  )
    status = 'infeasible';
  if (status === 'infeasible') return { status, proof: proofFromRay(engine, program, scale, rows), iterations };
  if (status !== 'optimal') return { status: status === 'unbounded' ? status : 'stopped', iterations };
  const basis = coldBasis(program);
  readOptimum(engine, scale, columns, rows, basis);
  return { status, optimum: { ...basis, reduced: reducedCosts(program, basis.duals) }, iterations };
}
