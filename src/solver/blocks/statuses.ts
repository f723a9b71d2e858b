import { clamp } from '../../base/series';
import { AT_LOWER, AT_UPPER, BASIC, RESTING, type Basis } from '../solution';
import type { Layout } from './layout';
import { Pieces } from './pieces';
import { Tableau } from './tableau';
import { Vertex } from './vertex';

/** The vertex nearest to a basis of the same shape, whose bounds may have been others. */
export function vertexAt(layout: Layout, { columnStatus, rowStatus, values, tableaux }: Basis): Vertex {
  const { program, blocks, scale, ofDecision, ofRow } = layout;
  const { lower, upper } = program;
  const pieces = new Pieces(layout);
  const amounts = new Float64Array(layout.count);
  for (let d = 0; d < ofDecision.length; d++) {
    const level = ofDecision[d];
    let amount = 0;
    let basic = -1;
    for (let j = blocks.firstColumn[d]; j < blocks.firstColumn[d + 1]; j++) {
      const value = columnStatus[j] === AT_LOWER ? lower[j] : columnStatus[j] === AT_UPPER ? upper[j] : values[j];
      amount += clamp(Number.isFinite(value) ? value : values[j], lower[j], upper[j]);
      if (columnStatus[j] === BASIC) basic = j;
    }
    amounts[level] = pieces.hold(level, amount / scale.amount);
    if (basic >= 0)
      pieces.release(level, pieces.column[pieces.left[level]] === basic ? pieces.left[level] : pieces.right[level]);
  }
  for (let k = 0; k < layout.blockCount; k++) layout.runOff(k, amounts);
  for (let row = 0; row < ofRow.length; row++) {
    const level = ofRow[row];
    const status = rowStatus[row];
    const bound = status === AT_LOWER ? pieces.lowerBound(level) : status === AT_UPPER ? pieces.upperBound(level) : NaN;
    if (Number.isFinite(bound)) amounts[level] = pieces.hold(level, bound);
    else pieces.release(level, 0);
    if (row < layout.sharedCount && pieces.isHeld[level]) layout.watch(row);
  }
  const own: Tableau[] = [];
  for (let k = 0; k < layout.blockCount; k++)
    own.push(tableaux?.[k].fits(blocks, k) ? tableaux[k] : new Tableau(blocks, k));
  return new Vertex(layout, pieces, own, amounts);
}

/** A vertex in the program's own terms, with duals from these prices. */
export function basisAt(vertex: Vertex, prices: Float64Array): Basis {
  const { layout, pieces, amounts, tableaux } = vertex;
  const { program, blocks, scale, ofDecision, ofRow } = layout;
  const { lower, upper, shape } = program;
  const columnStatus = new Int8Array(lower.length);
  const values = new Float64Array(lower.length);
  const dust = 1e-11 * scale.amount;
  for (let d = 0; d < ofDecision.length; d++) {
    const level = ofDecision[d];
    const [from, to] = [blocks.firstColumn[d], blocks.firstColumn[d + 1]];
    const left = pieces.column[pieces.left[level]];
    const moving = left >= 0 ? left : from;
    let rest = amounts[level] * scale.amount;
    for (let j = from; j < to; j++) {
      if (j === moving) continue;
      columnStatus[j] = j < moving ? AT_UPPER : AT_LOWER;
      rest -= values[j] = j < moving ? upper[j] : lower[j];
    }
    const status = rest <= lower[moving] + dust ? AT_LOWER : rest >= upper[moving] - dust ? AT_UPPER : RESTING;
    columnStatus[moving] = pieces.isHeld[level] ? status : BASIC;
    values[moving] =
      columnStatus[moving] === AT_LOWER ? lower[moving] : columnStatus[moving] === AT_UPPER ? upper[moving] : rest;
  }
  const rowStatus = new Int8Array(ofRow.length).fill(BASIC);
  const duals = new Float64Array(ofRow.length);
  for (let row = 0; row < ofRow.length; row++) {
    const level = ofRow[row];
    duals[row] = 0 - (prices[level] * scale.cost) / scale.row(row);
    if (pieces.left[level] !== pieces.right[level])
      rowStatus[row] = amounts[level] === pieces.lowerBound(level) ? AT_LOWER : AT_UPPER;
  }
  return { shape, columnStatus, rowStatus, values, duals, tableaux };
}

/** The program's columns at a vertex, with each decision on its first: enough for the rows' activities. */
export function valuesAt({ layout: { program, blocks, scale, ofDecision }, amounts }: Vertex): Float64Array {
  const values = new Float64Array(program.cost.length);
  for (let d = 0; d < ofDecision.length; d++) values[blocks.firstColumn[d]] = amounts[ofDecision[d]] * scale.amount;
  return values;
}
