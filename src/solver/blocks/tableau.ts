import type { Blocks } from '../../model/program';

/** Entries below this are what rounding leaves of a zero. */
const DUST = 1e-14;

/**
 * One block, planned through its keys: as many of its levels as it has decisions, from which the others follow.
 * A slot holds a key, and how the block's decisions and balances move when that key alone moves by one.
 */
export class Tableau {
  readonly slots: number;
  /** Decisions and balances. A change is the difference of two balances, so it is not stored. */
  readonly size: number;
  readonly entries: Float64Array;
  /** Levels are counted within the block. A level that is no key has the slot −1. */
  readonly keys: Int16Array;
  readonly slotOf: Int16Array;
  /** Since the last reset. Each adds a little rounding. */
  swaps = 0;
  private readonly outstanding: Float64Array;
  /** By slot, where its entries are not 0. */
  private readonly places: Int16Array;
  private readonly counts: Int16Array;

  constructor(blocks: Blocks, k: number) {
    this.slots = blocks.firstDecision[k + 1] - blocks.firstDecision[k];
    this.size = this.slots + blocks.horizon;
    this.outstanding = outstandingIn(blocks, k).slice();
    this.entries = new Float64Array(this.slots * this.size);
    this.places = new Int16Array(this.entries.length);
    this.counts = new Int16Array(this.slots);
    this.keys = new Int16Array(this.slots);
    this.slotOf = new Int16Array(this.size + blocks.horizon);
    this.reset();
  }

  /** Whether it can serve for that block of another program. */
  fits(blocks: Blocks, k: number): boolean {
    const { outstanding } = this;
    const other = outstandingIn(blocks, k);
    for (let at = 0; at < other.length; at++) if (other[at] !== outstanding[at]) return false;
    return other.length === outstanding.length && this.size === this.slots + blocks.horizon;
  }

  /** Makes the decisions the keys. */
  reset(): void {
    const { slots, size, entries } = this;
    const horizon = size - slots;
    entries.fill(0);
    this.slotOf.fill(-1);
    this.swaps = 0;
    for (let slot = 0; slot < slots; slot++) {
      entries[slot * size + slot] = 1;
      entries.set(this.outstanding.subarray(slot * horizon, (slot + 1) * horizon), slot * size + slots);
      this.keys[slot] = this.slotOf[slot] = slot;
      this.list(slot);
    }
  }

  /** How far a level moves with the key in `slot`. */
  entry(slot: number, level: number): number {
    const { entries, size } = this;
    if (level < size) return entries[slot * size + level];
    const balance = slot * size + level - size + this.slots;
    return level === size ? entries[balance] : entries[balance] - entries[balance - 1];
  }

  /** Makes `level` the key in `slot`. */
  swap(slot: number, level: number): void {
    const { entries, places, size } = this;
    const pivot = this.entry(slot, level);
    for (let at = slot * size, end = at + this.counts[slot]; at < end; at++) entries[slot * size + places[at]] /= pivot;
    for (let other = 0; other < this.slots; other++) {
      const factor = other === slot ? 0 : this.entry(other, level);
      if (Math.abs(factor) <= DUST) continue;
      this.add(slot, -factor, entries, other * size);
      this.list(other);
    }
    this.slotOf[this.keys[slot]] = -1;
    this.slotOf[level] = slot;
    this.keys[slot] = level;
    this.swaps++;
  }

  /** Adds the moves that follow from `amount` of the slot's key to the decisions and balances that start at `first`. */
  add(slot: number, amount: number, into: Float64Array, first: number): void {
    const { entries, places } = this;
    const from = slot * this.size;
    for (let at = from, end = from + this.counts[slot]; at < end; at++)
      into[first + places[at]] += amount * entries[from + places[at]];
  }

  /** What a unit of the slot's key adds to a weighted sum of decisions and balances. */
  dot(slot: number, weights: Float64Array): number {
    const { entries, places } = this;
    const from = slot * this.size;
    let total = 0;
    for (let at = from, end = from + this.counts[slot]; at < end; at++)
      total += weights[places[at]] * entries[from + places[at]];
    return total;
  }

  private list(slot: number): void {
    const { entries, places, size } = this;
    const from = slot * size;
    let count = 0;
    for (let place = 0; place < size; place++) {
      if (Math.abs(entries[from + place]) > DUST) places[from + count++] = place;
      else entries[from + place] = 0;
    }
    this.counts[slot] = count;
  }
}

const outstandingIn = ({ outstanding, firstDecision, horizon }: Blocks, k: number) =>
  outstanding.subarray(firstDecision[k] * horizon, firstDecision[k + 1] * horizon);
