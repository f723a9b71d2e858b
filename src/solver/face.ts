// Any optimal duals mark out the same face of optimal plans: what has a price stays on its bound, and the rest is free.
import type { Program } from '../model/program';
import { BASIC, scaleOf, TIE_TOLERANCE, type Optimum } from './solution';

export function pricedIn(program: Program, { reduced, duals, columnStatus }: Optimum) {
  const scale = scaleOf(program);
  const tie = TIE_TOLERANCE * scale.cost;
  return {
    column: (j: number): boolean => columnStatus[j] !== BASIC && Math.abs(reduced[j]) > tie,
    row: (row: number): boolean => Math.abs(duals[row]) * scale.row(row) > tie,
  };
}

/** Whether anything outside the basis could move at no cost. If not, there is one optimal plan. */
export function hasTies(program: Program, optimum: Optimum): boolean {
  const { lower, upper, rowLower, rowUpper } = program;
  const priced = pricedIn(program, optimum);
  const { columnStatus, rowStatus } = optimum;
  for (let j = 0; j < columnStatus.length; j++)
    if (columnStatus[j] !== BASIC && lower[j] < upper[j] && !priced.column(j)) return true;
  for (let row = 0; row < rowStatus.length; row++)
    if (rowStatus[row] !== BASIC && rowLower[row] < rowUpper[row] && !priced.row(row)) return true;
  return false;
}
