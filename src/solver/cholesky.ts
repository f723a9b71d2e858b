/** Σ a[i + at] · b[j + at], four at a time, since this is where the time goes. */
export function dot(a: Float64Array, i: number, b: Float64Array, j: number, count: number): number {
  let first = 0;
  let second = 0;
  let at = 0;
  for (; at + 3 < count; at += 4) {
    first += a[i + at] * b[j + at] + a[i + at + 2] * b[j + at + 2];
    second += a[i + at + 1] * b[j + at + 1] + a[i + at + 3] * b[j + at + 3];
  }
  for (; at < count; at++) first += a[i + at] * b[j + at];
  return first + second;
}

/** Factors a symmetric matrix, held by rows in its lower half, in place. The diagonal is left inverted. */
export function factor(matrix: Float64Array, size: number): void {
  for (let i = 0; i < size; i += 4) {
    const rows = Math.min(4, size - i);
    if (rows === 4) eliminateFour(matrix, size, i);
    for (let at = i; at < i + rows; at++) {
      const row = at * size;
      for (let j = rows === 4 ? i : 0; j < at; j++)
        matrix[row + j] = (matrix[row + j] - dot(matrix, row, matrix, j * size, j)) * matrix[j * size + j];
      const pivot = matrix[row + at] - dot(matrix, row, matrix, row, at);
      // A row that depends on the earlier ones is left out.
      matrix[row + at] = pivot > 1e-15 * matrix[row + at] ? 1 / Math.sqrt(pivot) : 0;
    }
  }
}

/** Four rows against all the earlier ones, so that each earlier entry is fetched once for four products. */
function eliminateFour(matrix: Float64Array, size: number, first: number): void {
  const a = first * size;
  const b = a + size;
  const c = b + size;
  const d = c + size;
  for (let j = 0, row = 0; j < first; j++, row += size) {
    let p = matrix[a + j];
    let q = matrix[b + j];
    let r = matrix[c + j];
    let s = matrix[d + j];
    for (let at = 0; at < j; at++) {
      const entry = matrix[row + at];
      p -= entry * matrix[a + at];
      q -= entry * matrix[b + at];
      r -= entry * matrix[c + at];
      s -= entry * matrix[d + at];
    }
    matrix[a + j] = p * matrix[row + j];
    matrix[b + j] = q * matrix[row + j];
    matrix[c + j] = r * matrix[row + j];
    matrix[d + j] = s * matrix[row + j];
  }
}

/** Solves L·x = b in place, for the b at `start` whose first `zeros` entries are 0. */
export function forward(lower: Float64Array, size: number, values: Float64Array, start = 0, zeros = 0): void {
  for (let i = zeros; i < size; i++)
    values[start + i] =
      (values[start + i] - dot(lower, i * size + zeros, values, start + zeros, i - zeros)) * lower[i * size + i];
}

/** Solves L·Lᵀ·x = b in place. */
export function solveFactored(lower: Float64Array, size: number, values: Float64Array): void {
  forward(lower, size, values);
  for (let i = size - 1; i >= 0; i--) {
    const value = (values[i] *= lower[i * size + i]);
    for (let j = 0; j < i; j++) values[j] -= value * lower[i * size + j];
  }
}
