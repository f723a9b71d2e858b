import { series } from '../../base/series';
import { addProducts, factor, padded, solveFactored, substituteFour } from './dense';
import type { Layout } from './layout';

/** What a shared row counts in each block: the balance of a month, or else weights of its own on the decisions. */
interface Source {
  month: number;
  row: number | null;
}

/**
 * The weighted least squares of an interior-point step. Each block is factored on its own, which leaves one dense
 * system in the shared rows. Blocks with the same weights on their balances are summed before they enter it.
 */
export class NormalEquations {
  /** By shared row: how far the blocks can move it, in the measure of its own give. */
  readonly reach: Float64Array;
  private readonly layout: Layout;
  private readonly factors: Float64Array[];
  private rows: number[] = [];
  private gives: Float64Array = new Float64Array();
  private coupling = new Float64Array();
  private readonly weights: Float64Array;
  private readonly ofRows: Float64Array;
  private readonly byMonth: [Float64Array, Float64Array];

  constructor(layout: Layout) {
    const { blockCount, sharedCount, blocks } = layout;
    this.layout = layout;
    this.reach = new Float64Array(sharedCount);
    this.factors = series(blockCount, (k) => new Float64Array(padded(layout.decisionsIn(k)) ** 2));
    this.weights = new Float64Array(2 * blocks.horizon + 4);
    this.ofRows = new Float64Array(sharedCount);
    this.byMonth = [0, 1].map(() => new Float64Array(padded(blocks.horizon) * blocks.horizon)) as [
      Float64Array,
      Float64Array,
    ];
  }

  /** `gives` is by level: how far it moves for a unit of price. Only the shared `rows` count. */
  prepare(gives: Float64Array, rows: number[]): void {
    const { layout } = this;
    const { month, onDecision, firstShared, blocks } = layout;
    this.gives = gives;
    this.rows = rows;
    const sources: Source[] = [
      ...series(rows.some((row) => !onDecision[row]) ? blocks.horizon : 0, (t) => ({ month: t, row: null })),
      ...rows.flatMap((row) => (onDecision[row] ? { month: month[row], row } : [])),
    ].sort((a, b) => a.month - b.month);
    const places = new Map(sources.map(({ month: t, row }, at) => [row ?? -1 - t, at]));
    const sourceOf = Int32Array.from(rows, (row) => places.get(onDecision[row] ? row : -1 - month[row]) ?? 0);
    const [count, size] = [padded(sources.length), padded(rows.length)];
    const products = new Float64Array(count * count);
    const images = new Float64Array(count * padded(blocks.horizon));
    if (this.coupling.length < size * size) this.coupling = new Float64Array(size * size);
    const coupling = this.coupling.fill(0, 0, size * size);
    for (const kind of layout.kinds()) {
      products.fill(0);
      for (const k of kind) {
        this.factorBlock(k);
        this.addImages(k, sources, images, products);
      }
      this.addKind(kind[0], products, count, sourceOf);
    }
    rows.forEach((row, at) => {
      this.reach[row] = coupling[at * size + at];
      coupling[at * size + at] += gives[firstShared + row];
    });
    factor(coupling, size);
  }

  private factorBlock(k: number): void {
    const { layout, gives, weights } = this;
    const { firstDecision, firstMonth, outstanding, horizon, hasChangeRows } = layout.blocks;
    const [decisions, first] = [layout.decisionsIn(k), layout.first[k]];
    const size = padded(decisions);
    const matrix = this.factors[k].fill(0);
    const [plain, weighted] = this.byMonth;
    const [from, to] = [new Int32Array(size).fill(horizon), new Int32Array(size).fill(horizon)];
    for (let t = 0; t < horizon; t++) {
      weights[t] = 1 / gives[first + decisions + t];
      weights[horizon + t] = hasChangeRows ? 1 / gives[first + decisions + horizon + t] : 0;
    }
    plain.fill(0).set(outstanding.subarray(firstDecision[k] * horizon, firstDecision[k + 1] * horizon));
    weighted.fill(0);
    for (let d = 0, last = 0; d < decisions; d++) {
      from[d] = firstMonth[firstDecision[k] + d];
      for (let t = horizon - 1, at = d * horizon + t, next = 0; t >= from[d]; t--, at--) {
        const change = weights[horizon + t] * (plain[at] - (t > 0 ? plain[at - 1] : 0));
        weighted[at] = weights[t] * plain[at] + change - next;
        if (weighted[at] !== 0 && t >= last) last = t + 1;
        next = change;
      }
      to[d] = last;
      matrix[d * size + d] = 1 / gives[first + d];
    }
    addProducts(matrix, size, plain, weighted, horizon, from, to);
    factor(matrix, size);
  }

  /** Adds the products of the block's sources, each taken through its factor. */
  private addImages(k: number, sources: Source[], images: Float64Array, products: Float64Array): void {
    const { layout } = this;
    const { firstDecision, firstMonth, outstanding, horizon } = layout.blocks;
    const [decisions, first, count] = [layout.decisionsIn(k), firstDecision[k], padded(sources.length)];
    const size = padded(decisions);
    const lengths = new Int32Array(count);
    images.fill(0, 0, count * size);
    let length = 0;
    for (let at = 0; at < sources.length; at++) {
      const { month, row } = sources[at];
      const own = row === null ? null : layout.onDecision[row];
      const onBalance = row === null ? 1 : layout.onBalance[k * layout.sharedCount + row];
      while (length < decisions && firstMonth[first + length] <= month) length++;
      for (let d = 0; d < length; d++)
        images[at * size + d] = onBalance * outstanding[(first + d) * horizon + month] + (own ? own[first + d] : 0);
      lengths[at] = length;
    }
    lengths.fill(length, sources.length);
    for (let at = 0; at < count; at += 4)
      substituteFour(this.factors[k], size, images, at, 0, (lengths[at + 3] + 1) & ~1);
    addProducts(products, count, images, images, size, new Int32Array(count), lengths);
  }

  private addKind(k: number, products: Float64Array, count: number, sourceOf: Int32Array): void {
    const { rows, coupling } = this;
    const { onBalance, onDecision, sharedCount } = this.layout;
    const size = padded(rows.length);
    for (let i = 0; i < count; i++) for (let j = 0; j < i; j++) products[i * count + j] = products[j * count + i];
    const [places, sources, weights] = [new Int32Array(size), new Int32Array(size), new Float64Array(size)];
    let used = 0;
    for (let at = 0; at < rows.length; at++) {
      weights[used] = onDecision[rows[at]] ? 1 : onBalance[k * sharedCount + rows[at]];
      sources[used] = sourceOf[at];
      if (weights[used] !== 0) places[used++] = at;
    }
    for (let a = 0; a < used; a++) {
      const line = places[a] * size;
      const from = sources[a] * count;
      const weight = weights[a];
      for (let b = a; b < used; b++) coupling[line + places[b]] += weight * weights[b] * products[from + sources[b]];
    }
  }

  /**
   * Finds the changes of price at which the levels, each wanting to move by `wants` less its give times that change,
   * agree with one another, and at which the charges on every decision balance.
   */
  solve(wants: Float64Array, prices: Float64Array, moves: Float64Array, changes: Float64Array): void {
    const { layout, gives, rows, ofRows } = this;
    const { firstShared, first, blockCount } = layout;
    const size = padded(rows.length);
    const ofShared = new Float64Array(layout.sharedCount);
    for (let level = 0; level < firstShared; level++) changes[level] = prices[level] + wants[level] / gives[level];
    ofRows.fill(0);
    for (let k = 0; k < blockCount; k++) {
      this.solveBlock(k, changes, prices.subarray(firstShared), moves);
      layout.measure(k, rows, moves, first[k], ofRows);
    }
    const lacking = new Float64Array(size);
    rows.forEach((row, at) => (lacking[at] = wants[firstShared + row] - ofRows[row]));
    solveFactored(this.coupling, size, lacking);
    changes.fill(0, firstShared);
    rows.forEach((row, at) => (ofShared[row] = prices[firstShared + row] + (changes[firstShared + row] = lacking[at])));
    for (let k = 0; k < blockCount; k++) this.solveBlock(k, changes, ofShared, moves);
    for (let level = 0; level < firstShared; level++) changes[level] = (wants[level] - moves[level]) / gives[level];
  }

  private solveBlock(k: number, ownPrices: Float64Array, sharedPrices: Float64Array, moves: Float64Array): void {
    const { layout, weights } = this;
    const [decisions, first] = [layout.decisionsIn(k), layout.first[k]];
    layout.weigh(k, this.rows, sharedPrices, weights);
    layout.charge(k, ownPrices, weights);
    solveFactored(this.factors[k], padded(decisions), weights);
    for (let d = 0; d < decisions; d++) moves[first + d] = weights[d];
    layout.runOff(k, moves);
  }
}
