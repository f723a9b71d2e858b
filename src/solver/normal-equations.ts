import type { MatrixBlock } from './blocks';
import { dot, factor, forward, solveFactored } from './cholesky';

/** The matrix in the solver's scale. */
export interface Products {
  times: (columns: Float64Array) => Float64Array;
  transposed: (rows: Float64Array) => Float64Array;
}

/**
 * Solves (A·Θ·Aᵀ + Θr)·y = b. Each aggregate's own rows are eliminated within its block, which leaves one dense
 * system in the shared rows. Runs are held last first, so that a month's vector starts with zeros that are skipped.
 */
export class NormalEquations {
  private readonly blocks: MatrixBlock[];
  private readonly matrix: Products;
  private readonly sharedCount: number;
  private readonly factors: Float64Array[];
  /** By block, its vectors that count in a shared row, each through the inverse of the block's factor. */
  private readonly images: Float64Array[];
  private readonly used: number[][];
  private rowTerms: Float64Array = new Float64Array();
  /** How far the columns can move each shared row, in the measure of its own term. */
  diagonal = new Float64Array();
  private coupled: number[] = [];
  private readonly coupling: Float64Array;
  private readonly inner: Float64Array;

  constructor(blocks: MatrixBlock[], matrix: Products, sharedCount: number) {
    this.blocks = blocks;
    this.matrix = matrix;
    this.sharedCount = sharedCount;
    this.factors = blocks.map(({ runs }) => new Float64Array((runs.length - 1) ** 2));
    this.used = blocks.map(({ vector }) => [...new Set(vector)]);
    this.images = blocks.map(({ runs, vectors }) => new Float64Array(vectors.length * (runs.length - 1)));
    this.coupling = new Float64Array(sharedCount ** 2);
    this.inner = new Float64Array(Math.max(...blocks.map(({ vectors }) => vectors.length)) ** 2);
  }

  /** A row that is left out has an infinite term. */
  prepare(columnTerms: Float64Array, rowTerms: Float64Array): void {
    this.rowTerms = rowTerms;
    this.diagonal = new Float64Array(this.sharedCount);
    this.blocks.forEach((_, at) => this.factorBlock(at, columnTerms));
    this.coupled = [...this.diagonal.keys()].filter((row) => rowTerms[row] < Infinity);
    const size = this.coupled.length;
    const place = new Int32Array(this.sharedCount).fill(-1);
    this.coupling.fill(0, 0, size * size);
    this.coupled.forEach((row, at) => {
      place[row] = at;
      this.coupling[at * size + at] = rowTerms[row];
    });
    this.blocks.forEach((_, at) => this.addCoupling(at, place));
    factor(this.coupling, size);
  }

  private factorBlock(index: number, columnTerms: Float64Array): void {
    const { runs, rows, vectors, shared, vector, multiple } = this.blocks[index];
    const [lower, images, size] = [this.factors[index].fill(0), this.images[index], runs.length - 1];
    for (let run = 0; run < size; run++) {
      let term = 1e-14;
      for (let j = runs[run]; j < runs[run + 1]; j++) term += columnTerms[j];
      lower[(size - 1 - run) * (size + 1)] = 1 / term;
    }
    for (let at = 0; at < rows.length; at++) addOuter(lower, size, vectors[at], 1 / this.rowTerms[rows[at]]);
    factor(lower, size);
    const norms = new Float64Array(vectors.length);
    for (const at of this.used[index]) {
      const entries = vectors[at];
      const zeros = size - entries.length;
      for (let run = 0; run < entries.length; run++) images[at * size + size - 1 - run] = entries[run];
      forward(lower, size, images, at * size, zeros);
      norms[at] = dot(images, at * size + zeros, images, at * size + zeros, entries.length);
    }
    for (let at = 0; at < shared.length; at++) this.diagonal[shared[at]] += multiple[at] ** 2 * norms[vector[at]];
  }

  private addCoupling(index: number, place: Int32Array): void {
    const { runs, vectors, shared, vector, multiple } = this.blocks[index];
    const { inner, coupling } = this;
    const [images, width, size] = [this.images[index], runs.length - 1, this.coupled.length];
    const [places, slots, slotOf] = [
      new Int32Array(shared.length),
      new Int32Array(shared.length),
      new Int32Array(vectors.length).fill(-1),
    ];
    const weights = new Float64Array(shared.length);
    const needed: number[] = [];
    let count = 0;
    for (let at = 0; at < shared.length; at++) {
      if (place[shared[at]] < 0) continue;
      if (slotOf[vector[at]] < 0) slotOf[vector[at]] = needed.push(vector[at]) - 1;
      places[count] = place[shared[at]];
      slots[count] = slotOf[vector[at]];
      weights[count++] = multiple[at];
    }
    const many = needed.length;
    for (let a = 0; a < many; a++) {
      for (let b = 0; b <= a; b++) {
        const length = Math.min(vectors[needed[a]].length, vectors[needed[b]].length);
        inner[a * many + b] = inner[b * many + a] = dot(
          images,
          (needed[a] + 1) * width - length,
          images,
          (needed[b] + 1) * width - length,
          length,
        );
      }
    }
    for (let a = 0; a < count; a++) {
      const row = places[a] * size;
      const from = slots[a] * many;
      const weight = weights[a];
      for (let b = 0; b <= a; b++) coupling[row + places[b]] += weight * weights[b] * inner[from + slots[b]];
    }
  }

  solve(sides: Float64Array): Float64Array {
    const { rowTerms, sharedCount, coupled } = this;
    const duals = sides.map((side, row) => (row < sharedCount ? 0 : side / rowTerms[row]));
    const first = this.throughBlocks(duals);
    const reduced = Float64Array.from(coupled, (row) => sides[row] - first[row]);
    solveFactored(this.coupling, coupled.length, reduced);
    coupled.forEach((row, at) => (duals[row] = reduced[at]));
    const second = this.throughBlocks(duals);
    for (let row = sharedCount; row < duals.length; row++) duals[row] = (sides[row] - second[row]) / rowTerms[row];
    return duals;
  }

  /** A·H⁻¹·Aᵀ·y, where H is each block's matrix. */
  private throughBlocks(duals: Float64Array): Float64Array {
    const charges = this.matrix.transposed(duals);
    const moves = new Float64Array(charges.length);
    this.blocks.forEach(({ runs }, index) => {
      const size = runs.length - 1;
      const values = this.inner.length >= size ? this.inner : new Float64Array(size);
      for (let run = 0; run < size; run++) values[size - 1 - run] = charges[runs[run]];
      solveFactored(this.factors[index], size, values);
      for (let run = 0; run < size; run++) moves[runs[run]] = values[size - 1 - run];
    });
    return this.matrix.times(moves);
  }
}

/** Adds weight × v·vᵀ to the lower half, with v's entries last first. */
function addOuter(lower: Float64Array, size: number, entries: Float64Array, weight: number): void {
  for (let a = 0; weight > 0 && a < entries.length; a++) {
    const scaled = weight * entries[a];
    if (scaled === 0) continue;
    const end = (size - 1 - a) * size + size - 1;
    for (let b = a; b < entries.length; b++) lower[end - b] += scaled * entries[b];
  }
}
