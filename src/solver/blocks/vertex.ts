import { largestMagnitude } from '../../base/series';
import { Coupling } from './coupling';
import type { Layout } from './layout';
import type { Pieces } from './pieces';
import type { Tableau } from './tableau';

const LEAST_PIVOT = 1e-7;
/** Moves and weights below this are what rounding leaves of a zero. */
const DUST = 1e-13;
const MOST_SWAPS = 400;

/**
 * A basis, kept in the shape of the program. Every held level of a block is one of its keys. Its other keys are free,
 * and move so that the binding shared rows stay put. So a pivot costs a few small blocks, and one small dense update.
 */
export class Vertex {
  readonly layout: Layout;
  readonly pieces: Pieces;
  readonly tableaux: Tableau[];
  /** By level. A price is what the rest of the plan charges for one more unit; it is the slope, unless the level is held. */
  readonly amounts: Float64Array;
  readonly prices: Float64Array;
  /** After `follow`: each level's move, in `movedBlocks` and the watched rows. */
  readonly moves: Float64Array;
  movedBlocks: number[] = [];
  /** After `trace`: the first `pullCount` are held levels, and how far each moves the traced one. */
  readonly pullers: Int32Array;
  readonly pulls: Float64Array;
  pullCount = 0;
  private coupling: Coupling;
  /** By place in the coupling. */
  private readonly ofKeys: Float64Array;
  private readonly ofRows: Float64Array;
  private readonly keyMoves: Float64Array;
  private readonly rowWeights: Float64Array;
  /** By shared row, by a block's decisions and balances, and by block. */
  private readonly byRow: Float64Array;
  private readonly weights: Float64Array;
  private readonly isMoved: Uint8Array;

  constructor(layout: Layout, pieces: Pieces, tableaux: Tableau[], amounts: Float64Array) {
    const { count, sharedCount } = layout;
    this.layout = layout;
    this.pieces = pieces;
    this.tableaux = tableaux;
    this.amounts = amounts;
    this.prices = new Float64Array(count);
    this.moves = new Float64Array(count);
    this.pullers = new Int32Array(count);
    this.pulls = new Float64Array(count);
    this.ofKeys = new Float64Array(sharedCount + 1);
    this.ofRows = new Float64Array(sharedCount + 1);
    this.keyMoves = new Float64Array(sharedCount + 1);
    this.rowWeights = new Float64Array(sharedCount + 1);
    this.byRow = new Float64Array(sharedCount);
    this.weights = new Float64Array(2 * layout.blocks.horizon);
    this.isMoved = new Uint8Array(layout.blockCount);
    this.coupling = this.factored(MOST_SWAPS);
  }

  get binding(): number[] {
    return this.coupling.rows;
  }

  heldKeys(): number[][] {
    const { first } = this.layout;
    return this.tableaux.map(({ keys }, k) =>
      Array.from(keys, (key) => first[k] + key).filter((key) => this.pieces.isHeld[key]),
    );
  }

  /** Works the basis out again from the program. */
  refactor(): void {
    this.coupling = this.factored(0);
  }

  pricedRows(): number[] {
    const { watched, firstShared } = this.layout;
    return watched.filter((row) => this.prices[firstShared + row] !== 0);
  }

  /** Any choice of held levels will do: those that depend on others are let go, and keys left over are held. */
  private factored(mostSwaps: number): Coupling {
    const { layout, pieces, tableaux, amounts, byRow } = this;
    const { firstShared, first } = layout;
    const keys: number[] = [];
    tableaux.forEach((tableau, k) => {
      if (tableau.swaps > mostSwaps) tableau.reset();
      for (let level = first[k]; level < first[k + 1]; level++) {
        if (!pieces.isHeld[level] || tableau.slotOf[level - first[k]] >= 0) continue;
        const slot = this.freeSlotFor(level, LEAST_PIVOT);
        if (slot >= 0) tableau.swap(slot, level - first[k]);
        else pieces.release(level, pieces.right[level]);
      }
      for (const key of tableau.keys) if (!pieces.isHeld[first[k] + key]) keys.push(first[k] + key);
    });
    const rows = layout.watched.filter((row) => pieces.isHeld[firstShared + row]);
    const effects = new Float64Array(keys.length * rows.length);
    keys.forEach((key, at) => {
      this.measureKey(key, rows);
      for (let place = 0; place < rows.length; place++) effects[at * rows.length + place] = byRow[rows[place]];
    });
    const coupling = new Coupling(rows, keys, effects);
    const [coupledKeys, coupledRows] = [new Set(coupling.keys), new Set(coupling.rows)];
    for (const key of keys) if (!coupledKeys.has(key)) amounts[key] = pieces.hold(key, amounts[key]);
    for (const row of rows) if (!coupledRows.has(row)) pieces.release(firstShared + row, 0);
    return coupling;
  }

  /** The slot of the free key that moves the level most; −1 if none moves it by more than `least`. */
  private freeSlotFor(level: number, least: number): number {
    const k = this.layout.blockOf[level];
    const [tableau, first] = [this.tableaux[k], this.layout.first[k]];
    let best = -1;
    for (let slot = 0, largest = least; slot < tableau.slots; slot++) {
      const size = this.pieces.isHeld[first + tableau.keys[slot]] ? 0 : Math.abs(tableau.entry(slot, level - first));
      if (size <= largest) continue;
      largest = size;
      best = slot;
    }
    return best;
  }

  /** Leaves in `byRow` what a unit of a key does to these shared rows. */
  private measureKey(key: number, rows: number[]): void {
    const k = this.layout.blockOf[key];
    const { entries, size, slotOf } = this.tableaux[k];
    for (let at = 0; at < rows.length; at++) this.byRow[rows[at]] = 0;
    this.layout.measure(k, rows, entries, slotOf[key - this.layout.first[k]] * size, this.byRow);
  }

  private moveKey(key: number, amount: number): void {
    const { blockOf, first } = this.layout;
    const k = blockOf[key];
    if (!this.isMoved[k]) {
      this.isMoved[k] = 1;
      this.movedBlocks.push(k);
      this.moves.fill(0, first[k], first[k + 1]);
    }
    this.tableaux[k].add(this.tableaux[k].slotOf[key - first[k]], amount, this.moves, first[k]);
  }

  /** How everything moves when each of some held levels moves by its amount, and the other held ones stay. */
  follow(levels: number[], by: number[]): void {
    const { layout, coupling, moves, byRow, ofRows, keyMoves } = this;
    const { firstShared, first } = layout;
    const { rows, keys } = coupling;
    this.isMoved.fill(0);
    this.movedBlocks = [];
    byRow.fill(0);
    for (let at = 0; at < levels.length; at++) {
      if (levels[at] < firstShared) this.moveKey(levels[at], by[at]);
      else byRow[levels[at] - firstShared] = -by[at];
    }
    for (const k of this.movedBlocks) layout.measure(k, rows, moves, first[k], byRow);
    for (let at = 0; at < rows.length; at++) ofRows[at] = -byRow[rows[at]];
    coupling.keyMoves(ofRows, keyMoves);
    const dust = DUST * largestMagnitude(by);
    for (let at = 0; at < keys.length; at++) {
      if (Math.abs(keyMoves[at]) > dust) this.moveKey(keys[at], keyMoves[at]);
      else keyMoves[at] = 0;
    }
    const slack = layout.watched.filter((row) => !this.pieces.isHeld[firstShared + row]);
    const ofShared = moves.subarray(firstShared).fill(0);
    for (const k of this.movedBlocks) {
      layout.addChanges(k, moves);
      layout.measure(k, slack, moves, first[k], ofShared);
    }
  }

  /** Goes `step` along the last `follow`. Held levels are the caller's to set. */
  advance(step: number): void {
    const { amounts, moves } = this;
    const { first, firstShared, watched } = this.layout;
    const { isHeld } = this.pieces;
    for (const k of this.movedBlocks)
      for (let level = first[k]; level < first[k + 1]; level++)
        if (!isHeld[level]) amounts[level] += step * moves[level];
    for (const row of watched) amounts[firstShared + row] += step * moves[firstShared + row];
  }

  /** How far the binding rows and the `candidates`, held keys by block, each move a level that is not held. */
  trace(level: number, candidates: number[][]): void {
    const { layout, coupling, tableaux, byRow, ofKeys, rowWeights, weights, pullers, pulls } = this;
    const { firstShared, first, blockOf } = layout;
    const { rows, keys } = coupling;
    const home = blockOf[level];
    const pulling = home < 0 ? [level - firstShared] : [];
    for (let at = 0; at < keys.length; at++) {
      const key = keys[at];
      if (home < 0) {
        this.measureKey(key, pulling);
        ofKeys[at] = byRow[pulling[0]];
      } else
        ofKeys[at] =
          blockOf[key] === home
            ? tableaux[home].entry(tableaux[home].slotOf[key - first[home]], level - first[home])
            : 0;
    }
    coupling.rowWeights(ofKeys, rowWeights);
    if (home < 0) byRow[pulling[0]] = 1;
    let count = 0;
    for (let at = 0; at < rows.length; at++) {
      if (Math.abs(rowWeights[at]) <= DUST) continue;
      pulling.push(rows[at]);
      byRow[rows[at]] = -rowWeights[at];
      pullers[count] = firstShared + rows[at];
      pulls[count++] = rowWeights[at];
    }
    this.pullCount = count;
    const onDecisions = pulling.filter((row) => layout.onDecision[row]);
    for (const kind of pulling.length > 0 ? layout.kinds() : [[home]]) {
      layout.weighBalances(kind[0], pulling, byRow, weights);
      for (const k of kind) {
        if (candidates[k].length === 0) continue;
        layout.weighDecisions(k, onDecisions, byRow, weights);
        this.addPulls(k, candidates[k], k === home ? level - first[k] : -1);
      }
    }
  }

  /** `own` is the traced level within this block, or −1. */
  private addPulls(k: number, keys: number[], own: number): void {
    const { pullers, pulls, weights } = this;
    const tableau = this.tableaux[k];
    const first = this.layout.first[k];
    for (let at = 0; at < keys.length; at++) {
      const slot = tableau.slotOf[keys[at] - first];
      const pull = tableau.dot(slot, weights) + (own < 0 ? 0 : tableau.entry(slot, own));
      if (Math.abs(pull) <= DUST) continue;
      pullers[this.pullCount] = keys[at];
      pulls[this.pullCount++] = pull;
    }
  }

  /** Raises the traced level's price by `change`, which its pullers' prices make up for. */
  reprice(traced: number, change: number): void {
    const { prices, pullers, pulls } = this;
    prices[traced] += change;
    for (let at = 0; at < this.pullCount; at++) prices[pullers[at]] -= change * pulls[at];
  }

  /** The traced level is held at `amount`, in place of the one followed by a unit, which goes onto `piece`. */
  exchange(traced: number, amount: number, followed: number, piece: number): void {
    const { coupling, pieces, layout } = this;
    const { firstShared, first, blockOf } = layout;
    const k = blockOf[traced];
    const isKey = followed < firstShared;
    coupling.exchange(this.keyMoves, this.rowWeights, this.moves[traced], isKey ? followed : -1, traced - firstShared);
    if (!isKey) coupling.dropRow(followed - firstShared);
    pieces.release(followed, piece);
    if (k >= 0) {
      const tableau = this.tableaux[k];
      const isNew = tableau.slotOf[traced - first[k]] < 0;
      const slot = isNew ? this.freeSlotFor(traced, 0) : tableau.slotOf[traced - first[k]];
      coupling.dropKey(first[k] + tableau.keys[slot]);
      if (isNew) tableau.swap(slot, traced - first[k]);
    }
    this.amounts[traced] = pieces.hold(traced, amount);
  }

  /** Works out the amounts from those that are held, and returns by how much these were missed before. */
  refineAmounts(): number {
    const { layout, amounts, pieces } = this;
    const { first, firstShared, watched } = layout;
    const actual = amounts.slice();
    const ofShared = actual.subarray(firstShared).fill(0);
    for (let k = 0; k < layout.blockCount; k++) {
      layout.runOff(k, actual);
      layout.measure(k, watched, actual, first[k], ofShared);
    }
    const [levels, misses]: number[][] = [[], []];
    for (let level = 0; level < actual.length; level++) {
      if (!pieces.isHeld[level]) amounts[level] = actual[level];
      else if (Math.abs(amounts[level] - actual[level]) > DUST) {
        levels.push(level);
        misses.push(amounts[level] - actual[level]);
      }
    }
    this.follow(levels, misses);
    this.advance(1);
    return largestMagnitude(misses);
  }

  /** Works out the prices from the slopes of the levels that are not held, and returns the largest correction. */
  refinePrices(): number {
    const { layout, prices, pieces, tableaux, weights, coupling, ofKeys, ofRows } = this;
    const { first, firstShared, blockOf } = layout;
    const ofShared = prices.subarray(firstShared);
    for (let level = 0; level < prices.length; level++)
      if (!pieces.isHeld[level]) prices[level] = pieces.leftSlope[level];
    let priced = this.pricedRows();
    const places = [...coupling.keys.keys()].sort((a, b) => coupling.keys[a] - coupling.keys[b]);
    let last = -1;
    for (const at of places) {
      const k = blockOf[coupling.keys[at]];
      if (k !== last) {
        layout.weigh(k, priced, ofShared, weights);
        layout.charge(k, prices, weights);
      }
      last = k;
      ofKeys[at] = tableaux[k].dot(tableaux[k].slotOf[coupling.keys[at] - first[k]], weights);
    }
    coupling.rowWeights(ofKeys, ofRows);
    coupling.rows.forEach((row, at) => (ofShared[row] -= ofRows[at]));
    priced = this.pricedRows();
    let largest = largestMagnitude(ofRows.subarray(0, coupling.rows.length));
    for (let k = 0; k < layout.blockCount; k++) largest = Math.max(largest, this.refineBlockPrices(k, priced));
    return largest;
  }

  /** The same for one block, at the prices of these shared rows. */
  refineBlockPrices(k: number, priced: number[]): number {
    const { layout, prices, weights } = this;
    const [tableau, first] = [this.tableaux[k], layout.first[k]];
    layout.weigh(k, priced, prices.subarray(layout.firstShared), weights);
    layout.charge(k, prices, weights);
    let largest = 0;
    for (let slot = 0; slot < tableau.slots; slot++) {
      const excess = tableau.dot(slot, weights);
      if (this.pieces.isHeld[first + tableau.keys[slot]]) prices[first + tableau.keys[slot]] -= excess;
      largest = Math.max(largest, Math.abs(excess));
    }
    return largest;
  }
}
