import { Layout } from './layout';
import { bytes, clamp, clear, doubles, greater, ints, lesser, Bytes, Doubles, Ints } from './vectors';

/** Nearer than this, in the solver's scale, a level is on a corner. */
const SNAP = 1e-11;

/**
 * What each level earns: a concave line of straight pieces. A decision has a piece for each price step, and a corner
 * at its baseline; a row has one flat piece. Beyond the bounds lies a piece of infinite slope.
 * A held level stays where it is, mostly on a corner. Any other follows from those, and should lie on its own piece.
 */
export class Pieces {
  /** By piece: where it starts, its slope for now, and the program's column. */
  readonly corner: Doubles;
  readonly slope: Doubles;
  readonly column: Ints;
  /** By level: its piece on either side, the same one unless it is held on a corner; and their slopes. */
  readonly left: Ints;
  readonly right: Ints;
  readonly leftSlope: Doubles;
  readonly rightSlope: Doubles;
  readonly isHeld: Bytes;
  /** 0 for a held level and else 1, to multiply moves by. */
  readonly follows: Doubles;
  /** The ends of its piece, for a level that is not held. */
  readonly low: Doubles;
  readonly high: Doubles;
  /** Added to a level's slopes for a while, so that its price lies between them. */
  private readonly shift: Doubles;
  private readonly earns: Doubles;
  /** The slope of nearness to the baseline. */
  private readonly nearness: Doubles;
  /** By level, the piece below its lower bound and the one above its upper. */
  private readonly below: Ints;
  private readonly above: Ints;
  private count: i32 = 0;

  constructor(layout: Layout) {
    const count = layout.count;
    const most = 2 * layout.columns.cost.length + 3 * count;
    this.corner = doubles(most);
    this.slope = doubles(most);
    this.earns = doubles(most);
    this.nearness = doubles(most);
    this.column = ints(most);
    this.left = ints(count);
    this.right = ints(count);
    this.below = ints(count);
    this.above = ints(count);
    this.leftSlope = doubles(count);
    this.rightSlope = doubles(count);
    this.low = doubles(count);
    this.high = doubles(count);
    this.shift = doubles(count);
    this.isHeld = bytes(count);
    this.follows = doubles(count);
    for (let d = 0; d < layout.ofDecision.length; d++) this.addDecision(layout, d);
    for (let row = 0; row < layout.ofRow.length; row++)
      this.addRow(layout.ofRow[row], layout.rows.lower[row], layout.rows.upper[row]);
    for (let spare = 0; spare < count; spare++) if (this.above[spare] === 0) this.addRow(spare, -Infinity, Infinity);
  }

  private add(corner: f64, earns: f64, nearness: f64, column: i32): i32 {
    const at = this.count++;
    this.corner[at] = corner;
    this.slope[at] = this.earns[at] = earns;
    this.nearness[at] = nearness;
    this.column[at] = column;
    return at;
  }

  private addRow(level: i32, lower: f64, upper: f64): void {
    this.below[level] = this.add(-Infinity, Infinity, 0, -1);
    this.add(lower, 0, 0, -1);
    this.above[level] = this.add(greater(lower, upper), -Infinity, 0, -1);
    this.release(level, 0);
  }

  private addDecision(layout: Layout, d: i32): void {
    const columns = layout.columns;
    const lower = columns.lower;
    const upper = columns.upper;
    const from = layout.blocks.firstColumn[d];
    const to = layout.blocks.firstColumn[d + 1];
    const below = (this.below[layout.ofDecision[d]] = this.add(-Infinity, Infinity, 0, -1));
    let others: f64 = 0;
    for (let j = from + 1; j < to; j++) others += lower[j];
    for (let j = from; j < to; j++) {
      if (j > from) others += upper[j - 1] - lower[j];
      const centre = clamp(columns.anchor[j], lower[j], upper[j]);
      if (lower[j] < centre) this.add(others + lower[j], columns.cost[j], columns.tieWeight[j], j);
      if (centre < upper[j]) this.add(others + centre, columns.cost[j], -columns.tieWeight[j], j);
    }
    const end = others + upper[to - 1];
    if (this.count === below + 1) this.add(end, columns.cost[from], 0, from);
    this.above[layout.ofDecision[d]] = this.add(end, -Infinity, 0, -1);
  }

  lowerBound(level: i32): f64 {
    return this.corner[this.below[level] + 1];
  }

  upperBound(level: i32): f64 {
    return this.corner[this.above[level]];
  }

  /** Holds a level at an amount within its bounds, and returns it, snapped to any corner. */
  hold(level: i32, amount: f64): f64 {
    const corner = this.corner;
    const last = this.above[level];
    const within = clamp(amount, this.lowerBound(level), corner[last]);
    let left = this.below[level];
    while (left + 1 < last && corner[left + 1] < within - SNAP) left++;
    let right = left;
    while (right < last && corner[right + 1] <= within + SNAP) right++;
    this.isHeld[level] = 1;
    this.follows[level] = 0;
    this.low[level] = -Infinity;
    this.high[level] = Infinity;
    this.place(level, left, right);
    return left === right ? within : corner[right];
  }

  /** Lets a level move along one of its pieces: the nearest within its bounds. */
  release(level: i32, nearest: i32): void {
    const piece = min(max(nearest, this.below[level] + 1), this.above[level] - 1);
    this.isHeld[level] = 0;
    this.follows[level] = 1;
    this.low[level] = this.corner[piece];
    this.high[level] = this.corner[piece + 1];
    this.place(level, piece, piece);
  }

  /** Shifts a held level's slopes just so far that the price lies between them, by `margin` if there is room. */
  accept(level: i32, price: f64, margin: f64): void {
    const left = this.leftSlope[level];
    const right = this.rightSlope[level];
    if (price <= left && price >= right) return;
    const room = lesser(margin, (left - right) / 2);
    this.shift[level] += price > left ? price - left + room : price - right - room;
    this.place(level, this.left[level], this.right[level]);
  }

  unshift(): void {
    clear(this.shift, 0, this.shift.length);
    for (let level = 0; level < this.shift.length; level++) this.place(level, this.left[level], this.right[level]);
  }

  /** The objective, with this much of nearness to the baseline. */
  aimAtEarnings(ofNearness: f64): void {
    for (let piece = 0; piece < this.count; piece++)
      this.slope[piece] = this.earns[piece] + ofNearness * this.nearness[piece];
    this.unshift();
  }

  /** Nearness alone, on the pieces that earn no less, within the tolerance, at these optimal prices. */
  aimAtNearness(prices: Doubles, tolerance: f64): void {
    for (let level = 0; level < prices.length; level++) {
      for (let piece = this.below[level] + 1; piece < this.above[level]; piece++) {
        const gain = this.earns[piece] - prices[level];
        this.slope[piece] = abs(gain) <= tolerance ? this.nearness[piece] : gain * Infinity;
      }
    }
    this.unshift();
  }

  private place(level: i32, left: i32, right: i32): void {
    this.left[level] = left;
    this.right[level] = right;
    this.leftSlope[level] = this.slope[left] + this.shift[level];
    this.rightSlope[level] = this.slope[right] + this.shift[level];
  }
}
