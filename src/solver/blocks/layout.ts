import { groupBy, series } from '../../base/series';
import type { Blocks, Program } from '../../model/program';
import { scaleOf, type Scale } from '../solution';

/**
 * Numbers a program's levels: block by block its decisions, balances and changes, and then the shared rows.
 * A shared row's weights are worked out when it is first watched, since most never come near binding.
 */
export class Layout {
  readonly program: Program;
  readonly blocks: Blocks;
  readonly scale: Scale;
  readonly blockCount: number;
  readonly sharedCount: number;
  /** Each block's first level, and then the first shared row's. */
  readonly first: Int32Array;
  readonly firstShared: number;
  readonly count: number;
  readonly blockOf: Int32Array;
  /** The level of each of the program's rows, and of each decision. */
  readonly ofRow: Int32Array;
  readonly ofDecision: Int32Array;
  /** The program's, without the floors that the columns' bounds already secure, so that those bounds carry the price. */
  readonly rowLower: Float64Array;
  readonly watched: number[] = [];
  readonly isWatched: Uint8Array;
  /** Of watched rows, in the solver's scale. `onBalance` is blocks × shared rows. */
  readonly month: Uint8Array;
  readonly onBalance: Float64Array;
  readonly onDecision: (Float64Array | null)[];
  /** The kinds, as far as the first `sorted` watched rows tell them apart. */
  private alike: number[][];
  private sorted = 0;

  constructor(program: Program, blocks: Blocks) {
    const { firstDecision, horizon, hasChangeRows } = blocks;
    const [blockCount, sharedCount] = [firstDecision.length - 1, program.sharedRowScale.length];
    const ownRows = hasChangeRows ? 2 * horizon : horizon;
    this.program = program;
    this.blocks = blocks;
    this.scale = scaleOf(program);
    this.blockCount = blockCount;
    this.sharedCount = sharedCount;
    this.first = firstDecision.map((decision, k) => decision + k * ownRows);
    this.firstShared = this.first[blockCount];
    this.count = this.firstShared + sharedCount;
    this.blockOf = new Int32Array(this.count).fill(-1);
    this.ofRow = new Int32Array(program.rowLower.length);
    this.ofDecision = new Int32Array(firstDecision[blockCount]);
    for (let row = 0; row < sharedCount; row++) this.ofRow[row] = this.firstShared + row;
    for (let k = 0; k < blockCount; k++) this.numberBlock(k);
    this.rowLower = this.floorsThatMayBind();
    this.isWatched = new Uint8Array(sharedCount);
    this.month = new Uint8Array(sharedCount);
    this.onBalance = new Float64Array(blockCount * sharedCount);
    this.onDecision = series(sharedCount, () => null);
    this.alike = [
      ...groupBy(
        series(blockCount, (k) => k),
        (k) => this.decisionsIn(k),
      ).values(),
    ];
  }

  private numberBlock(k: number): void {
    const { firstDecision, horizon, hasChangeRows } = this.blocks;
    let level = this.first[k];
    this.blockOf.fill(k, level, this.first[k + 1]);
    for (let d = firstDecision[k]; d < firstDecision[k + 1]; d++) this.ofDecision[d] = level++;
    for (let t = 0, row = this.sharedCount + k * horizon; t < horizon; t++, row++, level++) {
      this.ofRow[row] = level;
      if (hasChangeRows) this.ofRow[row + this.blockCount * horizon] = level + horizon;
    }
  }

  private floorsThatMayBind(): Float64Array {
    const { program, blocks, ofDecision, ofRow, sharedCount, blockCount } = this;
    const least = new Float64Array(this.count);
    for (let d = 0; d < ofDecision.length; d++)
      for (let j = blocks.firstColumn[d]; j < blocks.firstColumn[d + 1]; j++) least[ofDecision[d]] += program.lower[j];
    for (let k = 0; k < blockCount; k++) this.runOff(k, least);
    const floors = program.rowLower.slice();
    for (let row = sharedCount; row < sharedCount + blockCount * blocks.horizon; row++)
      if (least[ofRow[row]] >= floors[row] - 1e-12 * program.size) floors[row] = -Infinity;
    return floors;
  }

  decisionsIn(k: number): number {
    return this.blocks.firstDecision[k + 1] - this.blocks.firstDecision[k];
  }

  /** What one unit of a row is in the solver's scale. */
  unitOf(row: number): number {
    return this.scale.amount * this.scale.row(row);
  }

  watch(row: number): void {
    if (this.isWatched[row]) return;
    const { month, onBalance, onDecision } = this.blocks.sharedRow(row);
    const factor = 1 / this.scale.row(row);
    this.isWatched[row] = 1;
    this.watched.push(row);
    this.month[row] = month;
    for (let k = 0; k < onBalance.length; k++) this.onBalance[k * this.sharedCount + row] = factor * onBalance[k];
    if (onDecision) for (let d = 0; d < onDecision.length; d++) onDecision[d] *= factor;
    this.onDecision[row] = onDecision;
  }

  /** The blocks, by kind: those with as many decisions, whose balances count alike in every watched row, as one category's products do. */
  kinds(): number[][] {
    const { watched, onBalance, sharedCount } = this;
    for (; this.sorted < watched.length; this.sorted++) {
      const row = watched[this.sorted];
      const weightOf = (k: number) => onBalance[k * sharedCount + row];
      if (this.alike.every((kind) => kind.every((k) => weightOf(k) === weightOf(kind[0])))) continue;
      this.alike = this.alike.flatMap((kind) => [...groupBy(kind, weightOf).values()]);
    }
    return this.alike;
  }

  /** Adds block `k`'s part of some shared rows to `into`, by row. Its decisions and balances are in `levels`, from `at`. */
  measure(k: number, rows: number[], levels: Float64Array, at: number, into: Float64Array): void {
    const { month, onBalance, onDecision } = this;
    const from = this.blocks.firstDecision[k];
    const decisions = this.decisionsIn(k);
    const base = k * this.sharedCount;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      const weights = onDecision[row];
      let part = onBalance[base + row] * levels[at + decisions + month[row]];
      if (weights !== null) for (let d = 0; d < decisions; d++) part += weights[from + d] * levels[at + d];
      into[row] += part;
    }
  }

  /** The transpose: what some shared rows, at `prices` by row, put on block `k`'s decisions and balances. */
  weigh(k: number, rows: number[], prices: Float64Array, into: Float64Array): void {
    this.weighBalances(k, rows, prices, into);
    this.weighDecisions(k, rows, prices, into);
  }

  weighBalances(k: number, rows: number[], prices: Float64Array, into: Float64Array): void {
    const { month, onBalance } = this;
    const decisions = this.decisionsIn(k);
    const base = k * this.sharedCount;
    into.fill(0, decisions);
    for (let at = 0; at < rows.length; at++)
      into[decisions + month[rows[at]]] += prices[rows[at]] * onBalance[base + rows[at]];
  }

  weighDecisions(k: number, rows: number[], prices: Float64Array, into: Float64Array): void {
    const from = this.blocks.firstDecision[k];
    const decisions = this.decisionsIn(k);
    for (let d = 0; d < decisions; d++) into[d] = 0;
    for (let at = 0; at < rows.length; at++) {
      const weights = this.onDecision[rows[at]];
      const price = prices[rows[at]];
      if (weights !== null) for (let d = 0; d < decisions; d++) into[d] += price * weights[from + d];
    }
  }

  /** Works out block `k`'s balances and changes from its decisions. */
  runOff(k: number, levels: Float64Array): void {
    const { firstDecision, firstMonth, outstanding, horizon } = this.blocks;
    const balances = this.first[k] + this.decisionsIn(k);
    levels.fill(0, balances, balances + horizon);
    for (let d = firstDecision[k], level = this.first[k]; level < balances; d++, level++) {
      const amount = levels[level];
      if (amount !== 0)
        for (let t = firstMonth[d]; t < horizon; t++) levels[balances + t] += amount * outstanding[d * horizon + t];
    }
    this.addChanges(k, levels);
  }

  addChanges(k: number, levels: Float64Array): void {
    const { horizon, hasChangeRows } = this.blocks;
    if (!hasChangeRows) return;
    const changes = this.first[k + 1] - horizon;
    levels[changes] = levels[changes - horizon];
    for (let at = changes + 1; at < changes + horizon; at++)
      levels[at] = levels[at - horizon] - levels[at - horizon - 1];
  }

  /** The transpose: adds block `k`'s own `prices` to what `weigh` left in `weights`, and brings it all onto its decisions. */
  charge(k: number, prices: Float64Array, weights: Float64Array): void {
    const { firstDecision, firstMonth, outstanding, horizon, hasChangeRows } = this.blocks;
    const decisions = this.decisionsIn(k);
    const first = this.first[k];
    for (let t = 0, at = first + decisions; t < horizon; t++, at++) {
      weights[decisions + t] += prices[at];
      if (hasChangeRows)
        weights[decisions + t] += prices[at + horizon] - (t + 1 < horizon ? prices[at + horizon + 1] : 0);
    }
    for (let own = 0, d = firstDecision[k]; own < decisions; own++, d++) {
      let charge = weights[own] + prices[first + own];
      for (let t = firstMonth[d]; t < horizon; t++) charge += weights[decisions + t] * outstanding[d * horizon + t];
      weights[own] = charge;
    }
    weights.fill(0, decisions);
  }
}
