import { AMOUNT_TOLERANCE, LEAST_PIVOT, PRICE_TOLERANCE, type Walk } from './walk';

/** Shifted slopes clear their price by about this, so that they do not all tie. */
const MARGIN = 1e-8;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * The dual simplex: brings every level onto its piece, the worst first, while the prices stay optimal. Where they
 * are not, slopes are shifted until they are, which leaves the primal simplex some work.
 */
export class DualSimplex {
  private readonly walk: Walk;
  /** Devex weights, by level. */
  private readonly weights: Float64Array;
  /** By block: the level that is furthest off its piece for its weight, and that score. */
  private readonly worst: Int32Array;
  private readonly scores: Float64Array;
  /** The pullers that can help: place in the trace, how fast they help, and the room before their price turns. */
  private readonly helpers: Int32Array;
  private readonly rates: Float64Array;
  private readonly rooms: Float64Array;

  constructor(walk: Walk) {
    const { count, blockCount } = walk.vertex.layout;
    this.walk = walk;
    this.weights = new Float64Array(count).fill(1);
    this.worst = new Int32Array(blockCount);
    this.scores = new Float64Array(blockCount);
    this.helpers = new Int32Array(count);
    this.rates = new Float64Array(count);
    this.rooms = new Float64Array(count);
  }

  /** Returns null, or else prices that show why there is no plan. */
  run(): Float64Array | null {
    const { walk } = this;
    const { vertex } = walk;
    this.scanAll();
    if (this.furthest() < 0) return null;
    this.review();
    for (let level = this.furthest(); level >= 0; level = this.furthest()) {
      if (walk.isDue) this.review();
      if (walk.takeBlockOf(level)) this.accept(walk.candidates[vertex.layout.blockOf[level]]);
      if (this.mend(level)) continue;
      this.review(true);
      if (this.mend(level)) continue;
      const ray = new Float64Array(vertex.prices.length);
      const way = (ray[level] = vertex.amounts[level] < vertex.pieces.low[level] ? 1 : -1);
      // Levels that cannot move are not traced, but they are part of the reason.
      vertex.trace(level, vertex.heldKeys());
      for (let at = 0; at < vertex.pullCount; at++) ray[vertex.pullers[at]] = -way * vertex.pulls[at];
      return ray;
    }
    return null;
  }

  private review(takesAll = false): void {
    const { walk } = this;
    const { binding, layout } = walk.vertex;
    walk.review(takesAll);
    for (const own of walk.candidates) this.accept(own);
    this.accept(binding.map((row) => layout.firstShared + row));
  }

  private accept(levels: number[]): void {
    const { pieces, prices } = this.walk.vertex;
    for (const level of levels) pieces.accept(level, prices[level], MARGIN * (1 + ((level * GOLDEN) % 1)));
  }

  private furthest(): number {
    const { layout, amounts, pieces } = this.walk.vertex;
    let [best, highest] = [-1, 0];
    for (let k = 0; k < this.scores.length; k++) {
      if (this.scores[k] <= highest) continue;
      highest = this.scores[k];
      best = this.worst[k];
    }
    for (const row of layout.watched) {
      const level = layout.firstShared + row;
      const miss = Math.max(pieces.low[level] - amounts[level], amounts[level] - pieces.high[level]);
      if (miss <= AMOUNT_TOLERANCE || miss * miss <= highest * this.weights[level]) continue;
      highest = (miss * miss) / this.weights[level];
      best = level;
    }
    return best;
  }

  private scanAll(): void {
    for (let k = 0; k < this.scores.length; k++) this.scan(k, 0);
  }

  /** Finds the block's worst level, and raises the weights by `growth` times each level's move squared. */
  private scan(k: number, growth: number): void {
    const { layout, amounts, pieces, moves } = this.walk.vertex;
    const { low, high } = pieces;
    const { weights } = this;
    let highest = 0;
    for (let level = layout.first[k], end = layout.first[k + 1]; level < end; level++) {
      const weight = growth * moves[level] * moves[level];
      if (weight > weights[level]) weights[level] = weight;
      const amount = amounts[level];
      const miss = amount < low[level] ? low[level] - amount : amount - high[level];
      if (miss <= AMOUNT_TOLERANCE || miss * miss <= highest * weights[level]) continue;
      highest = (miss * miss) / weights[level];
      this.worst[k] = level;
    }
    this.scores[k] = highest;
  }

  /**
   * Moves a level's price until something gives: it reaches its piece, or a held level is let go in its place.
   * On the way it passes its own corners, and held levels that cannot make up for all of it jump to their next.
   */
  private mend(level: number): boolean {
    const { walk, helpers, rates, rooms } = this;
    const { vertex } = walk;
    const { pieces, amounts, pullers, pulls } = vertex;
    const { corner, slope, left, right } = pieces;
    const way = amounts[level] < pieces.low[level] ? 1 : -1;
    vertex.trace(level, walk.candidates);
    let count = this.findHelpers(way);
    let piece = left[level];
    let reached = amounts[level];
    let chosen = -1;
    let change = 0;
    const jumps = new Map<number, number>();
    for (;;) {
      const end = corner[way > 0 ? piece : piece + 1];
      if (way * (end - reached) <= AMOUNT_TOLERANCE) break;
      const ownTurn = way * (slope[piece - way] - slope[left[level]]);
      const next = this.nextToTurn(count);
      if (next < 0 && ownTurn === Infinity) return false;
      if (next < 0 || ownTurn * rates[next] <= rooms[next]) {
        change = ownTurn;
        piece -= way;
        continue;
      }
      const helper = pullers[helpers[next]];
      const heading = Math.sign(way * pulls[helpers[next]]);
      const from = jumps.get(helper) ?? (heading > 0 ? right[helper] : left[helper]);
      const start = jumps.has(helper) ? corner[heading > 0 ? from : from + 1] : amounts[helper];
      const help = rates[next] * Math.abs(corner[heading > 0 ? from + 1 : from] - start);
      change = Math.max(change, rooms[next] / rates[next]);
      if (help >= way * (end - reached) - 2 * AMOUNT_TOLERANCE) {
        chosen = helpers[next];
        break;
      }
      reached += way * help;
      jumps.set(helper, from + heading);
      rooms[next] += heading * (slope[from] - slope[from + heading]);
      if (rooms[next] < Infinity) continue;
      count--;
      [helpers[next], rates[next], rooms[next]] = [helpers[count], rates[count], rooms[count]];
    }
    walk.pivots++;
    vertex.reprice(level, way * change);
    pieces.release(level, piece);
    if (jumps.size > 0) this.jump(jumps);
    if (chosen >= 0) this.pivot(level, way, pullers[chosen], pulls[chosen]);
    else if (vertex.layout.blockOf[level] >= 0) this.scan(vertex.layout.blockOf[level], 0);
    return true;
  }

  private findHelpers(way: number): number {
    const { pullers, pulls, pullCount, prices, pieces } = this.walk.vertex;
    let count = 0;
    for (let at = 0; at < pullCount; at++) {
      const puller = pullers[at];
      const rate = way * pulls[at];
      const room = rate > 0 ? prices[puller] - pieces.rightSlope[puller] : pieces.leftSlope[puller] - prices[puller];
      if (room === Infinity || Math.abs(rate) < LEAST_PIVOT) continue;
      this.helpers[count] = at;
      this.rates[count] = Math.abs(rate);
      this.rooms[count++] = Math.max(room, 0);
    }
    return count;
  }

  /** Harris's rule: of the helpers whose prices turn first, within the tolerance, the strongest. */
  private nextToTurn(count: number): number {
    const { rates, rooms } = this;
    let most = Infinity;
    for (let at = 0; at < count; at++)
      if (rooms[at] + PRICE_TOLERANCE / 2 < most * rates[at]) most = (rooms[at] + PRICE_TOLERANCE / 2) / rates[at];
    let best = -1;
    for (let at = 0; at < count; at++)
      if (rooms[at] <= most * rates[at] && (best < 0 || rates[at] > rates[best])) best = at;
    return best;
  }

  /** Each held level goes to the near end of the piece given for it. */
  private jump(jumps: Map<number, number>): void {
    const { vertex } = this.walk;
    const { pieces, amounts } = vertex;
    const by = [...jumps].map(([level, piece]) => {
      const before = amounts[level];
      amounts[level] = pieces.hold(level, pieces.corner[piece > pieces.right[level] ? piece : piece + 1]);
      return amounts[level] - before;
    });
    vertex.follow([...jumps.keys()], by);
    vertex.advance(1);
    for (const k of vertex.movedBlocks) this.scan(k, 0);
  }

  private pivot(level: number, way: number, helper: number, pull: number): void {
    const { walk, weights } = this;
    const { vertex } = walk;
    const { pieces, amounts, moves, layout } = vertex;
    vertex.follow([helper], [1]);
    if (!walk.agrees(level, pull)) {
      this.review();
      this.scanAll();
      return;
    }
    const end = way > 0 ? pieces.low[level] : pieces.high[level];
    const step = (end - amounts[level]) / moves[level];
    const growth = weights[level] / moves[level] ** 2;
    vertex.advance(step);
    amounts[helper] += step;
    walk.exchange(level, end, helper, way * pull > 0 ? pieces.right[helper] : pieces.left[helper]);
    for (const row of layout.watched) {
      const shared = layout.firstShared + row;
      weights[shared] = Math.max(weights[shared], growth * moves[shared] ** 2);
    }
    weights[helper] = Math.max(growth, 1);
    for (const k of vertex.movedBlocks) this.scan(k, growth);
  }
}
