// Dense algebra on rows of equal length. Four rows meet two at a time, so that six fetches serve eight products.

/** Sizes are padded to this, so that no loop has a remainder. */
export const padded = (size: number): number => (size + 3) & ~3;

/**
 * For j ≥ i, adds a's row j times b's row i to `into` at i × count + j. Only the entries from `from[j]` to `to[i]` are
 * multiplied: the rest must give 0, and both must ascend. Some entries below the diagonal are written too.
 */
export function addProducts(
  into: Float64Array,
  count: number,
  a: Float64Array,
  b: Float64Array,
  width: number,
  from: Int32Array,
  to: Int32Array,
): void {
  for (let i = 0; i < count; i += 2) {
    const x = i * width;
    const y = x + width;
    const end = to[i + 1];
    for (let j = i & ~3; j < count; j += 4) {
      const p = j * width;
      const q = p + width;
      const r = q + width;
      const s = r + width;
      let xp = 0,
        xq = 0,
        xr = 0,
        xs = 0,
        yp = 0,
        yq = 0,
        yr = 0,
        ys = 0;
      for (let at = from[j]; at < end; at++) {
        const ofX = b[x + at];
        const ofY = b[y + at];
        let entry = a[p + at];
        xp += ofX * entry;
        yp += ofY * entry;
        entry = a[q + at];
        xq += ofX * entry;
        yq += ofY * entry;
        entry = a[r + at];
        xr += ofX * entry;
        yr += ofY * entry;
        entry = a[s + at];
        xs += ofX * entry;
        ys += ofY * entry;
      }
      const cell = i * count + j;
      into[cell] += xp;
      into[cell + 1] += xq;
      into[cell + 2] += xr;
      into[cell + 3] += xs;
      into[cell + count] += yp;
      into[cell + count + 1] += yq;
      into[cell + count + 2] += yr;
      into[cell + count + 3] += ys;
    }
  }
}

/** Solves U·x = b in place for the four rows of `values` from `first`, over the entries [from, to), both even. */
export function substituteFour(
  upper: Float64Array,
  size: number,
  values: Float64Array,
  first: number,
  from: number,
  to: number,
): void {
  const p = first * size;
  const q = p + size;
  const r = q + size;
  const s = r + size;
  for (let j = to - 2; j >= from; j -= 2) {
    const x = j * size;
    const y = x + size;
    let xp = values[p + j],
      xq = values[q + j],
      xr = values[r + j],
      xs = values[s + j];
    let yp = values[p + j + 1],
      yq = values[q + j + 1],
      yr = values[r + j + 1],
      ys = values[s + j + 1];
    for (let at = j + 2; at < to; at++) {
      const ofX = upper[x + at];
      const ofY = upper[y + at];
      let entry = values[p + at];
      xp -= ofX * entry;
      yp -= ofY * entry;
      entry = values[q + at];
      xq -= ofX * entry;
      yq -= ofY * entry;
      entry = values[r + at];
      xr -= ofX * entry;
      yr -= ofY * entry;
      entry = values[s + at];
      xs -= ofX * entry;
      ys -= ofY * entry;
    }
    const ofX = upper[x + j];
    const between = upper[x + j + 1];
    const ofY = upper[y + j + 1];
    values[p + j] = (xp - between * (values[p + j + 1] = yp * ofY)) * ofX;
    values[q + j] = (xq - between * (values[q + j + 1] = yq * ofY)) * ofX;
    values[r + j] = (xr - between * (values[r + j + 1] = yr * ofY)) * ofX;
    values[s + j] = (xs - between * (values[s + j + 1] = ys * ofY)) * ofX;
  }
}

/**
 * Cholesky's U·Uᵀ, in place in the upper half, with the diagonal left inverted. It works from the last row up,
 * so that a vector which ends in zeros, as an early month's does, keeps them through U⁻¹.
 */
export function factor(matrix: Float64Array, size: number): void {
  for (let first = size - 4; first >= 0; first -= 4) {
    substituteFour(matrix, size, matrix, first, first + 4, size);
    for (let j = first + 3; j >= first; j--) {
      const whole = matrix[j * size + j];
      for (let i = j; i >= first; i--) {
        let rest = matrix[i * size + j];
        for (let at = j + 1; at < size; at++) rest -= matrix[i * size + at] * matrix[j * size + at];
        // A row that depends on the later ones is left out.
        matrix[i * size + j] = i < j ? rest * matrix[j * size + j] : rest > 1e-15 * whole ? 1 / Math.sqrt(rest) : 0;
      }
    }
  }
}

/** Solves U·Uᵀ·x = b in place. */
export function solveFactored(upper: Float64Array, size: number, values: Float64Array): void {
  for (let j = size - 2; j >= 0; j -= 2) {
    const x = j * size;
    const y = x + size;
    let first = values[j];
    let second = values[j + 1];
    for (let at = j + 2; at < size; at++) {
      first -= upper[x + at] * values[at];
      second -= upper[y + at] * values[at];
    }
    values[j] = (first - upper[x + j + 1] * (values[j + 1] = second * upper[y + j + 1])) * upper[x + j];
  }
  for (let j = 0; j < size; j += 2) {
    const x = j * size;
    const y = x + size;
    const first = (values[j] *= upper[x + j]);
    const second = (values[j + 1] = (values[j + 1] - first * upper[x + j + 1]) * upper[y + j + 1]);
    for (let at = j + 2; at < size; at++) values[at] -= first * upper[x + at] + second * upper[y + at];
  }
}
