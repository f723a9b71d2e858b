import { AMOUNT_TOLERANCE, LEAST_PIVOT, PRICE_TOLERANCE, type Walk } from './walk';

/** The primal simplex: moves held levels that pay, while every other stays on its piece. */
export class PrimalSimplex {
  private readonly walk: Walk;
  /** Devex weights, by level. */
  private readonly weights: Float64Array;
  /** The levels that a move could take off their pieces. */
  private readonly blockers: Int32Array;

  constructor(walk: Walk) {
    this.walk = walk;
    this.weights = new Float64Array(walk.vertex.layout.count).fill(1);
    this.blockers = new Int32Array(walk.vertex.layout.count);
  }

  /** Returns false if no watched row stops the plan from running away. */
  run(): boolean {
    const { walk } = this;
    walk.review();
    this.weights.fill(1);
    for (;;) {
      const level = walk.isDue ? -1 : this.bestPaying();
      if (level >= 0 && !this.move(level)) return false;
      if (level >= 0) continue;
      if (walk.isFresh) return true;
      walk.review();
    }
  }

  private bestPaying(): number {
    const { binding, layout, prices, pieces } = this.walk.vertex;
    let [best, highest] = [-1, 0];
    for (const levels of [binding.map((row) => layout.firstShared + row), ...this.walk.candidates]) {
      for (let at = 0; at < levels.length; at++) {
        const level = levels[at];
        const gain = Math.max(pieces.rightSlope[level] - prices[level], prices[level] - pieces.leftSlope[level]);
        if (gain <= PRICE_TOLERANCE || gain * gain <= highest * this.weights[level]) continue;
        highest = (gain * gain) / this.weights[level];
        best = level;
      }
    }
    return best;
  }

  private move(level: number): boolean {
    const { walk, weights } = this;
    const { vertex } = walk;
    const { pieces, prices, amounts, moves, pullers, pulls } = vertex;
    const way = prices[level] < pieces.rightSlope[level] ? 1 : -1;
    const piece = way > 0 ? pieces.right[level] : pieces.left[level];
    const ownEnd = pieces.corner[way > 0 ? piece + 1 : piece];
    walk.pivots++;
    vertex.follow([level], [1]);
    const blocker = this.firstBlocker(way, Math.abs(ownEnd - amounts[level]));
    if (blocker < 0) {
      if (!Number.isFinite(ownEnd)) return false;
      vertex.advance(ownEnd - amounts[level]);
      amounts[level] = pieces.hold(level, ownEnd);
      return true;
    }
    walk.takeBlockOf(blocker);
    vertex.trace(blocker, walk.candidates);
    const place = pullers.subarray(0, vertex.pullCount).indexOf(level);
    if (!walk.agrees(blocker, place < 0 ? 0 : pulls[place])) return true;
    const end = way * moves[blocker] > 0 ? pieces.high[blocker] : pieces.low[blocker];
    const step = way * Math.max(0, (way * (end - amounts[blocker])) / moves[blocker]);
    const growth = weights[level] / moves[blocker] ** 2;
    for (let at = 0; at < vertex.pullCount; at++)
      weights[pullers[at]] = Math.max(weights[pullers[at]], growth * pulls[at] ** 2);
    weights[blocker] = Math.max(growth, 1);
    vertex.advance(step);
    amounts[level] += step;
    vertex.reprice(blocker, (prices[level] - (way > 0 ? pieces.rightSlope : pieces.leftSlope)[level]) / pulls[place]);
    walk.exchange(blocker, end, level, piece);
    return true;
  }

  /** Harris's rule: of the levels that reach an end first, within the tolerance, the fastest. −1 if none does within `reach`. */
  private firstBlocker(way: number, reach: number): number {
    const { layout, pieces, amounts, moves, movedBlocks } = this.walk.vertex;
    const { blockers } = this;
    const roomOf = (level: number) =>
      Math.max(0, way * moves[level] > 0 ? pieces.high[level] - amounts[level] : amounts[level] - pieces.low[level]);
    let [most, count] = [reach, 0];
    const consider = (level: number) => {
      const rate = Math.abs(moves[level]);
      if (rate < LEAST_PIVOT || !(roomOf(level) < most * rate)) return;
      most = Math.min(most, (roomOf(level) + AMOUNT_TOLERANCE / 2) / rate);
      blockers[count++] = level;
    };
    for (const k of movedBlocks)
      for (let level = layout.first[k]; level < layout.first[k + 1]; level++) consider(level);
    for (const row of layout.watched) consider(layout.firstShared + row);
    let best = -1;
    for (let at = 0; at < count && most < reach; at++) {
      const rate = Math.abs(moves[blockers[at]]);
      if (roomOf(blockers[at]) <= most * rate && (best < 0 || rate > Math.abs(moves[best]))) best = blockers[at];
    }
    return best;
  }
}
