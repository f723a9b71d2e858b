import { Layout } from './layout';
import { addMultiple, clear, copy, dot, doubles, ints, scale, Doubles, Ints } from './vectors';

/** Entries below this are what rounding leaves of a zero. */
const DUST = 1e-14;

/** An entry that is not 0, with its level and its term. A slot's are side by side, since each pivot reads thousands. */
class Entry {
  value: f64 = 0;
  level: i32 = 0;
  term: i32 = 0;
}

const ENTRY: usize = 16;

/**
 * One block, planned through its keys: as many of its levels as it has decisions, from which the others follow.
 * A slot holds a key, and how the block's decisions and balances move when that key alone moves by one.
 */
export class Tableau {
  readonly slots: i32;
  /** By slot. */
  readonly keys: Ints;
  private readonly first: i32;
  /** Decisions and balances. A change is the difference of two balances, so it is not stored. */
  private readonly size: i32;
  private readonly entries: Doubles;
  /** By slot, its entries that are not 0, and their count: −1 until they are listed again. */
  private readonly lists: usize;
  private readonly counts: Ints;

  /** `slotOf` is by level, for all blocks: −1 for a level that is no key. */
  constructor(
    private readonly layout: Layout,
    private readonly k: i32,
    private readonly slotOf: Ints,
  ) {
    const slots = layout.decisionsIn(k);
    const size = slots + layout.blocks.horizon;
    this.slots = slots;
    this.keys = ints(slots);
    this.first = layout.first[k];
    this.size = size;
    this.entries = doubles(slots * size);
    this.lists = heap.alloc(usize(slots * size) * ENTRY);
    this.counts = ints(slots);
  }

  /** Makes the decisions the keys. */
  reset(): void {
    const blocks = this.layout.blocks;
    const size = this.size;
    clear(this.entries, 0, this.entries.length);
    this.slotOf.fill(-1, this.first, this.layout.first[this.k + 1]);
    for (let slot = 0, d = blocks.firstDecision[this.k]; slot < this.slots; slot++, d++) {
      this.entries[slot * size + slot] = 1;
      copy(this.entries, slot * size + this.slots, blocks.outstanding, d * blocks.horizon, blocks.horizon);
      this.keys[slot] = this.first + slot;
      this.slotOf[this.first + slot] = slot;
      this.counts[slot] = -1;
    }
  }

  /** How far a level of this block moves with the key in `slot`. */
  entry(slot: i32, level: i32): f64 {
    const size = this.size;
    const own = level - this.first;
    if (own < size) return this.entries[slot * size + own];
    const balance = slot * size + own - size + this.slots;
    return own === size ? this.entries[balance] : this.entries[balance] - this.entries[balance - 1];
  }

  /** How far a shared row moves with it. */
  effect(slot: i32, row: i32): f64 {
    const shared = this.layout.shared;
    const from = slot * this.size;
    if (shared.weighed[row] < 0)
      return (
        shared.onKind[row * shared.kindCount + shared.kindOf[this.k]] *
        this.entries[from + this.slots + shared.month[row]]
      );
    const weights = shared.weighed[row] * shared.decisionCount + this.layout.blocks.firstDecision[this.k];
    return dot(shared.onDecision, weights, this.entries, from, this.slots);
  }

  /** Makes `level` the key in `slot`. */
  swap(slot: i32, level: i32): void {
    const entries = this.entries;
    const size = this.size;
    scale(entries, slot * size, size, 1 / this.entry(slot, level));
    this.counts[slot] = -1;
    for (let other = 0; other < this.slots; other++) {
      const factor = other === slot ? 0 : this.entry(other, level);
      if (abs(factor) <= DUST) continue;
      addMultiple(entries, other * size, entries, slot * size, size, -factor);
      this.counts[other] = -1;
    }
    this.slotOf[this.keys[slot]] = -1;
    this.slotOf[level] = slot;
    this.keys[slot] = level;
  }

  /** Adds the moves that follow from `amount` of the slot's key, by level and by term. */
  add(slot: i32, amount: f64, moves: Doubles, terms: Doubles): void {
    let at = this.listed(slot);
    for (const end = at + usize(this.counts[slot]) * ENTRY; at < end; at += ENTRY) {
      const entry = changetype<Entry>(at);
      moves[entry.level] += amount * entry.value;
      terms[entry.term] += amount * entry.value;
    }
  }

  /** What a unit of the slot's key adds to a weighted sum of the terms. */
  dot(slot: i32, weights: Doubles): f64 {
    let at = this.listed(slot);
    let total: f64 = 0;
    for (const end = at + usize(this.counts[slot]) * ENTRY; at < end; at += ENTRY)
      total += changetype<Entry>(at).value * weights[changetype<Entry>(at).term];
    return total;
  }

  private listed(slot: i32): usize {
    const start = this.lists + usize(slot * this.size) * ENTRY;
    if (this.counts[slot] < 0) this.list(slot, start);
    return start;
  }

  private list(slot: i32, start: usize): void {
    const entries = this.entries;
    const slots = this.slots;
    const firstDecision = this.layout.blocks.firstDecision[this.k];
    let count = 0;
    for (let own = 0, at = slot * this.size; own < this.size; own++, at++) {
      if (abs(entries[at]) <= DUST) {
        entries[at] = 0;
        continue;
      }
      const entry = changetype<Entry>(start + usize(count++) * ENTRY);
      entry.value = entries[at];
      entry.level = this.first + own;
      entry.term = own < slots ? firstDecision + own : this.layout.shared.termOf(this.k, own - slots);
    }
    this.counts[slot] = count;
  }
}
