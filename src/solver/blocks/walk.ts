import { series } from '../../base/series';
import type { Vertex } from './vertex';

/** Tighter than HiGHS is asked for, since nothing polishes the result. */
export const AMOUNT_TOLERANCE = 1e-8;
export const PRICE_TOLERANCE = 1e-10;
export const LEAST_PIVOT = 1e-9;

/** Candidates are this many keys, and this share of the rest. They are chosen again after so many pivots. */
const CANDIDATES = 300;
const CANDIDATE_SHARE = 0.05;
const BETWEEN_REVIEWS = 50;
/** Every so many keys are sorted to find the cut. */
const SAMPLED = 7;
const MOST_RECOVERIES = 20;

/** The method cannot go on, and another must take over. */
export class Lost extends Error {}

export interface Allowance {
  /** On the clock of `performance.now()`. */
  deadline: number;
  mostPivots: number;
  onProgress?: (iterations: number) => void;
}

/** What the primal and the dual method share: the vertex, the keys that are priced at every pivot, and the count of pivots. */
export class Walk {
  readonly vertex: Vertex;
  /** By block, the held keys nearest to paying. The others' prices lag until the next review. */
  candidates: number[][] = [];
  pivots = 0;
  /** The largest correction to a price at the last review. */
  correction = 0;
  private readonly allowance: Allowance;
  private readonly isWhole: Uint8Array;
  private reviewed = 0;
  private recoveries = 0;

  constructor(vertex: Vertex, allowance: Allowance) {
    this.vertex = vertex;
    this.allowance = allowance;
    this.isWhole = new Uint8Array(vertex.layout.blockCount);
  }

  get isDue(): boolean {
    return this.pivots - this.reviewed >= BETWEEN_REVIEWS;
  }

  get isFresh(): boolean {
    return this.pivots === this.reviewed;
  }

  /** Brings every price up to date, and chooses the candidates again. */
  review(takesAll = false): void {
    const { vertex } = this;
    const { layout, prices, pieces } = vertex;
    if (performance.now() > this.allowance.deadline || this.pivots > this.allowance.mostPivots) throw new Lost();
    this.allowance.onProgress?.(this.pivots);
    this.reviewed = this.pivots;
    this.correction = vertex.refinePrices();
    const keys = series(layout.blockCount, (k) => this.movableKeys(k));
    const room = (key: number) => Math.min(prices[key] - pieces.rightSlope[key], pieces.leftSlope[key] - prices[key]);
    const sample: number[] = [];
    let count = 0;
    for (const own of keys) for (const key of own) if (count++ % SAMPLED === 0) sample.push(room(key));
    const wanted = takesAll ? Infinity : CANDIDATES + CANDIDATE_SHARE * count;
    const most = new Float64Array(sample).sort()[Math.floor(wanted / SAMPLED)] ?? Infinity;
    this.candidates = most === Infinity ? keys : keys.map((own) => own.filter((key) => room(key) <= most));
    this.isWhole.fill(Number(most === Infinity));
  }

  /** A block's own level can be mended by any key of that block, so all of them become candidates. */
  takeBlockOf(level: number): boolean {
    const { vertex } = this;
    const k = vertex.layout.blockOf[level];
    if (k < 0 || this.isWhole[k]) return false;
    vertex.refineBlockPrices(k, vertex.pricedRows());
    this.candidates[k] = this.movableKeys(k);
    this.isWhole[k] = 1;
    return true;
  }

  /** Whether the last trace and the last follow agree on the pivot. If not, rounding has built up, and is cleared. */
  agrees(traced: number, pull: number): boolean {
    const move = this.vertex.moves[traced];
    if (Math.abs(move - pull) <= 1e-6 * Math.abs(move)) return true;
    this.recover();
    return false;
  }

  recover(): void {
    if (++this.recoveries > MOST_RECOVERIES) throw new Lost();
    this.vertex.refactor();
    this.vertex.refineAmounts();
    this.review();
  }

  exchange(traced: number, amount: number, followed: number, piece: number): void {
    const { blockOf } = this.vertex.layout;
    this.vertex.exchange(traced, amount, followed, piece);
    if (blockOf[followed] >= 0) {
      const own = this.candidates[blockOf[followed]];
      own[own.indexOf(followed)] = own[own.length - 1];
      own.pop();
    }
    if (blockOf[traced] >= 0) this.candidates[blockOf[traced]].push(traced);
  }

  private movableKeys(k: number): number[] {
    const { layout, pieces, tableaux } = this.vertex;
    const { keys } = tableaux[k];
    const movable: number[] = [];
    for (let slot = 0; slot < keys.length; slot++) {
      const key = layout.first[k] + keys[slot];
      if (pieces.isHeld[key] && (pieces.leftSlope[key] < Infinity || pieces.rightSlope[key] > -Infinity))
        movable.push(key);
    }
    return movable;
  }
}
