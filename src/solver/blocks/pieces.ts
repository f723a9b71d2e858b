import { clamp } from '../../base/series';
import { TIE_TOLERANCE } from '../solution';
import type { Layout } from './layout';

/** Nearer than this, in the solver's scale, a level is on a corner. */
const SNAP = 1e-11;

/**
 * What each level earns: a concave line of straight pieces. A decision has a piece for each price step, and a corner
 * at its baseline; a row has one flat piece. Beyond the bounds lies a piece of infinite slope.
 * A held level stays where it is, mostly on a corner. Any other follows from those, and should lie on its own piece.
 */
export class Pieces {
  /** By piece: where it starts, its slope for now, and the program's column. */
  readonly corner: Float64Array;
  readonly slope: Float64Array;
  readonly column: Int32Array;
  /** By level: its piece on either side, the same one unless it is held on a corner; and their slopes. */
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly leftSlope: Float64Array;
  readonly rightSlope: Float64Array;
  readonly isHeld: Uint8Array;
  /** The ends of its piece, for a level that is not held. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** Added to a level's slopes for a while, so that its price lies between them. */
  private readonly shift: Float64Array;
  private readonly earns: Float64Array;
  /** The slope of nearness to the baseline. */
  private readonly nearness: Float64Array;
  /** By level, the piece below its lower bound and the one above its upper. */
  private readonly below: Int32Array;
  private readonly above: Int32Array;
  private count = 0;

  constructor(layout: Layout) {
    const { program, count, ofRow, ofDecision } = layout;
    const most = program.cost.length + ofDecision.length + 3 * count;
    this.corner = new Float64Array(most);
    this.slope = new Float64Array(most);
    this.earns = new Float64Array(most);
    this.nearness = new Float64Array(most);
    this.column = new Int32Array(most);
    this.left = new Int32Array(count);
    this.right = new Int32Array(count);
    this.below = new Int32Array(count);
    this.above = new Int32Array(count);
    this.leftSlope = new Float64Array(count);
    this.rightSlope = new Float64Array(count);
    this.low = new Float64Array(count);
    this.high = new Float64Array(count);
    this.shift = new Float64Array(count);
    this.isHeld = new Uint8Array(count);
    for (let d = 0; d < ofDecision.length; d++) this.addDecision(layout, d);
    for (let row = 0; row < ofRow.length; row++) {
      const unit = layout.unitOf(row);
      this.below[ofRow[row]] = this.add(-Infinity, Infinity, 0, -1);
      this.add(layout.rowLower[row] / unit, 0, 0, -1);
      this.above[ofRow[row]] = this.add(
        Math.max(program.rowLower[row], program.rowUpper[row]) / unit,
        -Infinity,
        0,
        -1,
      );
    }
  }

  private add(corner: number, earns: number, nearness: number, column: number): number {
    const at = this.count++;
    this.corner[at] = corner;
    this.slope[at] = this.earns[at] = earns;
    this.nearness[at] = nearness;
    this.column[at] = column;
    return at;
  }

  private addDecision({ program, blocks, scale, ofDecision }: Layout, d: number): void {
    const { lower, upper, anchor, cost, tieWeight } = program;
    const from = blocks.firstColumn[d];
    const to = blocks.firstColumn[d + 1];
    const below = (this.below[ofDecision[d]] = this.add(-Infinity, Infinity, 0, -1));
    let others = 0;
    for (let j = from + 1; j < to; j++) others += lower[j];
    for (let j = from; j < to; j++) {
      if (j > from) others += upper[j - 1] - lower[j];
      const centre = clamp(anchor[j], lower[j], upper[j]);
      if (lower[j] < centre) this.add((others + lower[j]) / scale.amount, cost[j] / scale.cost, tieWeight[j], j);
      if (centre < upper[j]) this.add((others + centre) / scale.amount, cost[j] / scale.cost, -tieWeight[j], j);
    }
    const end = (others + upper[to - 1]) / scale.amount;
    if (this.count === below + 1) this.add(end, cost[from] / scale.cost, 0, from);
    this.above[ofDecision[d]] = this.add(end, -Infinity, 0, -1);
  }

  lowerBound(level: number): number {
    return this.corner[this.below[level] + 1];
  }

  upperBound(level: number): number {
    return this.corner[this.above[level]];
  }

  /** Holds a level at an amount within its bounds, and returns it, snapped to any corner. */
  hold(level: number, amount: number): number {
    const { corner } = this;
    const last = this.above[level];
    const within = clamp(amount, this.lowerBound(level), corner[last]);
    let left = this.below[level];
    while (left + 1 < last && corner[left + 1] < within - SNAP) left++;
    let right = left;
    while (right < last && corner[right + 1] <= within + SNAP) right++;
    this.isHeld[level] = 1;
    this.low[level] = -Infinity;
    this.high[level] = Infinity;
    this.place(level, left, right);
    return left === right ? within : corner[right];
  }

  /** Lets a level move along one of its pieces: the nearest within its bounds. */
  release(level: number, nearest: number): void {
    const piece = clamp(nearest, this.below[level] + 1, this.above[level] - 1);
    this.isHeld[level] = 0;
    this.low[level] = this.corner[piece];
    this.high[level] = this.corner[piece + 1];
    this.place(level, piece, piece);
  }

  /** Shifts a held level's slopes just so far that the price lies between them, by `margin` if there is room. */
  accept(level: number, price: number, margin: number): void {
    const { leftSlope, rightSlope } = this;
    if (price <= leftSlope[level] && price >= rightSlope[level]) return;
    const room = Math.min(margin, (leftSlope[level] - rightSlope[level]) / 2);
    this.shift[level] += price > leftSlope[level] ? price - leftSlope[level] + room : price - rightSlope[level] - room;
    this.place(level, this.left[level], this.right[level]);
  }

  unshift(): void {
    this.shift.fill(0);
    for (let level = 0; level < this.shift.length; level++) this.place(level, this.left[level], this.right[level]);
  }

  /** The objective, with this much of nearness to the baseline. */
  aimAtEarnings(ofNearness: number): void {
    const { slope, earns, nearness } = this;
    for (let piece = 0; piece < this.count; piece++) slope[piece] = earns[piece] + ofNearness * nearness[piece];
    this.unshift();
  }

  /** Nearness alone, on the pieces that earn no less at these optimal prices. */
  aimAtNearness(prices: Float64Array): void {
    const { slope, earns, nearness, below, above } = this;
    for (let level = 0; level < prices.length; level++) {
      for (let piece = below[level] + 1; piece < above[level]; piece++) {
        const gain = earns[piece] - prices[level];
        slope[piece] = Math.abs(gain) <= TIE_TOLERANCE ? nearness[piece] : gain * Infinity;
      }
    }
    this.unshift();
  }

  private place(level: number, left: number, right: number): void {
    this.left[level] = left;
    this.right[level] = right;
    this.leftSlope[level] = this.slope[left] + this.shift[level];
    this.rightSlope[level] = this.slope[right] + this.shift[level];
  }
}
