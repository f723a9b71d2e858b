import type { Program } from '../model/program';
import type { Solution } from './solution';

/** Beyond this many times the book, a bound costs the simplex more digits than verification can spare. */
export const REMOTE = 1e4;

/** HiGHS reads 1e20 as infinite, and the book is about 1,000 to it. */
const ENDLESS = 1e16;

function withoutBoundsBeyond(program: Program, reach: number): Program {
  const { lower, upper, rowLower, rowUpper, sharedRowScale } = program;
  const dropped = (bounds: Float64Array, sign: number, scales: number[] = []) => {
    let kept = bounds;
    for (let at = 0; at < bounds.length; at++) {
      const bound = sign * bounds[at];
      if (bound === Infinity || bound <= reach * (at < scales.length ? scales[at] : 1)) continue;
      if (kept === bounds) kept = bounds.slice();
      kept[at] = sign * Infinity;
    }
    return kept;
  };
  const near = {
    lower: dropped(lower, -1),
    upper: dropped(upper, 1),
    rowLower: dropped(rowLower, -1, sharedRowScale),
    rowUpper: dropped(rowUpper, 1, sharedRowScale),
  };
  const isSame =
    near.lower === lower && near.upper === upper && near.rowLower === rowLower && near.rowUpper === rowUpper;
  return isSame ? program : { ...program, ...near };
}

/** The largest amount that a bound forces on the plan. */
function largestForced({ lower, upper, rowLower, rowUpper, sharedRowScale }: Program): number {
  let largest = 0;
  for (let j = 0; j < lower.length; j++) largest = Math.max(largest, lower[j], -upper[j]);
  for (let row = 0; row < rowLower.length; row++) {
    largest = Math.max(
      largest,
      Math.max(rowLower[row], -rowUpper[row]) / (row < sharedRowScale.length ? sharedRowScale[row] : 1),
    );
  }
  return largest;
}

/**
 * Solves first without the bounds that are far beyond the book, since they seldom matter and spoil the arithmetic.
 * With no plan then, there is none at all. Only a plan that runs out to them is solved again with them.
 */
export function solveWithinReach(whole: Program, solveOne: (program: Program) => Solution): Solution {
  const forced = largestForced(whole);
  const program = forced > REMOTE * whole.size ? { ...whole, size: forced } : whole;
  const near = withoutBoundsBeyond(program, REMOTE * program.size);
  const first = solveOne(near);
  if (near === program || first.status === 'infeasible' || first.status === 'stopped') return first;
  if (first.status === 'optimal' && isWithin(program, near, first.optimum.values)) return first;
  const second = solveOne(withoutBoundsBeyond(program, ENDLESS * program.size));
  const iterations = first.iterations + second.iterations;
  // At these magnitudes rounding can pass for a conflict.
  return second.status === 'infeasible' ? { status: 'stopped', iterations } : { ...second, iterations };
}

/** Whether the values meet the bounds that `near` lacks. */
function isWithin(program: Program, near: Program, values: Float64Array): boolean {
  const holds = (levels: Float64Array, least: 'lower' | 'rowLower', most: 'upper' | 'rowUpper') =>
    levels.every(
      (level, at) =>
        (near[least][at] > -Infinity || level >= program[least][at]) &&
        (near[most][at] < Infinity || level <= program[most][at]),
    );
  const rowsAreSame = near.rowLower === program.rowLower && near.rowUpper === program.rowUpper;
  return holds(values, 'lower', 'upper') && (rowsAreSame || holds(program.activity(values), 'rowLower', 'rowUpper'));
}
