import { Blocks, Columns, Rows, Scale } from './program';
import { SharedRows } from './shared-rows';
import { addMultiple, bytes, clear, dot, doubles, evened, ints, scale, Bytes, Doubles, Ints } from './vectors';

/**
 * A program in the solver's scale, with its levels numbered: block by block the decisions, balances and changes, and
 * then the shared rows. A block may end in a spare level without bounds, so that its count is even.
 */
export class Layout {
  readonly shared: SharedRows;
  readonly blockCount: i32;
  /** Each block's first level, and then the first shared row's. */
  readonly first: Ints;
  readonly firstShared: i32;
  readonly count: i32;
  readonly blockOf: Ints;
  /** The level of each of the program's rows, and of each decision. */
  readonly ofRow: Ints;
  readonly ofDecision: Ints;
  /** By decision, the month by which nothing of it is left. */
  readonly endMonth: Bytes;
  private readonly byMonth: Doubles;

  constructor(
    readonly columns: Columns,
    readonly rows: Rows,
    readonly blocks: Blocks,
    readonly units: Scale,
  ) {
    const blockCount = blocks.firstDecision.length - 1;
    const ownRows = blocks.hasChangeRows ? 2 * blocks.horizon : blocks.horizon;
    const first = ints(blockCount + 1);
    for (let k = 0; k < blockCount; k++)
      first[k + 1] = first[k] + evened(blocks.firstDecision[k + 1] - blocks.firstDecision[k] + ownRows);
    const count = first[blockCount] + rows.month.length;
    this.shared = new SharedRows(rows, blocks, units.shared);
    this.blockCount = blockCount;
    this.first = first;
    this.firstShared = first[blockCount];
    this.count = count;
    this.blockOf = ints(count).fill(-1);
    this.ofRow = ints(rows.lower.length);
    this.ofDecision = ints(blocks.firstMonth.length);
    this.endMonth = bytes(blocks.firstMonth.length);
    this.byMonth = doubles(blocks.horizon);
    for (let row = 0; row < rows.month.length; row++) this.ofRow[row] = this.firstShared + row;
    for (let k = 0; k < blockCount; k++) this.numberBlock(k);
    this.rescale();
    this.dropSecuredFloors();
  }

  private numberBlock(k: i32): void {
    const blocks = this.blocks;
    const horizon = blocks.horizon;
    let level = this.first[k];
    this.blockOf.fill(k, level, this.first[k + 1]);
    for (let d = blocks.firstDecision[k]; d < blocks.firstDecision[k + 1]; d++) {
      let end = horizon;
      while (end > i32(blocks.firstMonth[d]) && blocks.outstanding[d * horizon + end - 1] === 0) end--;
      this.endMonth[d] = u8(end);
      this.ofDecision[d] = level++;
    }
    for (let t = 0, row = this.shared.count + k * horizon; t < horizon; t++, row++, level++) {
      this.ofRow[row] = level;
      if (blocks.hasChangeRows) this.ofRow[row + this.blockCount * horizon] = level + horizon;
    }
  }

  private rescale(): void {
    const columns = this.columns;
    const units = this.units;
    const count = columns.cost.length;
    scale(columns.cost, 0, count, 1 / units.cost);
    scale(columns.lower, 0, count, 1 / units.amount);
    scale(columns.upper, 0, count, 1 / units.amount);
    scale(columns.anchor, 0, count, 1 / units.amount);
    for (let row = 0; row < this.ofRow.length; row++) {
      this.rows.lower[row] /= units.amount * units.row(row);
      this.rows.upper[row] /= units.amount * units.row(row);
    }
  }

  /** Where the columns' bounds already secure a balance's floor, those bounds should carry the price. */
  private dropSecuredFloors(): void {
    const least = doubles(this.count);
    const floors = this.rows.lower;
    this.addUp(this.columns.lower, least);
    for (let at = 0, row = this.shared.count; at < this.blockCount * this.blocks.horizon; at++, row++)
      if (least[this.ofRow[row]] >= floors[row] - 1e-12 * this.units.size) floors[row] = -Infinity;
  }

  decisionsIn(k: i32): i32 {
    return this.blocks.firstDecision[k + 1] - this.blocks.firstDecision[k];
  }

  /** Works out every block's levels from the columns' values. */
  addUp(values: Doubles, levels: Doubles): void {
    const firstColumn = this.blocks.firstColumn;
    for (let d = 0; d < this.ofDecision.length; d++) {
      let amount: f64 = 0;
      for (let j = firstColumn[d]; j < firstColumn[d + 1]; j++) amount += values[j];
      levels[this.ofDecision[d]] = amount;
    }
    for (let k = 0; k < this.blockCount; k++) this.runOff(k, levels);
  }

  /** Works out block `k`'s balances and changes from its decisions. */
  runOff(k: i32, levels: Doubles): void {
    const blocks = this.blocks;
    const horizon = blocks.horizon;
    const balances = this.first[k] + this.decisionsIn(k);
    clear(levels, balances, horizon);
    for (let d = blocks.firstDecision[k], level = this.first[k]; level < balances; d++, level++) {
      // From an even month, so that one decision's pairs are the next one's.
      const from = blocks.firstMonth[d] & ~1;
      if (levels[level] !== 0)
        addMultiple(
          levels,
          balances + from,
          blocks.outstanding,
          d * horizon + from,
          this.endMonth[d] - from,
          levels[level],
        );
    }
    this.addChanges(k, levels);
  }

  addChanges(k: i32, levels: Doubles): void {
    if (!this.blocks.hasChangeRows) return;
    const horizon = this.blocks.horizon;
    const balances = this.first[k] + this.decisionsIn(k);
    levels[balances + horizon] = levels[balances];
    for (let at = balances + 1; at < balances + horizon; at++) levels[at + horizon] = levels[at] - levels[at - 1];
  }

  /** What the shared rows see of the blocks' levels. */
  gather(levels: Doubles, terms: Doubles): void {
    const shared = this.shared;
    const kinds = shared.kindCount;
    clear(terms, shared.decisionCount, shared.termCount - shared.decisionCount);
    for (let d = 0; d < shared.decisionCount; d++) terms[d] = levels[this.ofDecision[d]];
    for (let k = 0; k < this.blockCount; k++) {
      const balances = this.first[k] + this.decisionsIn(k);
      for (let term = shared.termOf(k, 0), at = balances; term < shared.termCount; term += kinds, at++)
        terms[term] += levels[at];
    }
  }

  /** What each of block `k`'s decisions is charged by its levels' `prices` and the terms' `weights`; from `to` on. */
  charge(k: i32, prices: Doubles, weights: Doubles, into: Doubles, to: i32): void {
    const blocks = this.blocks;
    const byMonth = this.byMonth;
    const horizon = blocks.horizon;
    const kinds = this.shared.kindCount;
    const balances = this.first[k] + this.decisionsIn(k);
    let later: f64 = 0;
    for (let t = horizon - 1, term = this.shared.termOf(k, t); t >= 0; t--, term -= kinds) {
      const ofChange = blocks.hasChangeRows ? prices[balances + horizon + t] : 0;
      byMonth[t] = weights[term] + prices[balances + t] + (ofChange - later);
      later = ofChange;
    }
    for (let d = blocks.firstDecision[k], level = this.first[k], at = to; level < balances; d++, level++, at++) {
      const from = i32(blocks.firstMonth[d]);
      const onBalances = dot(byMonth, from, blocks.outstanding, d * horizon + from, this.endMonth[d] - from);
      into[at] = weights[d] + prices[level] + onBalances;
    }
  }
}
