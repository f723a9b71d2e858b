export function series<Value>(length: number, at: (index: number) => Value): Value[] {
  const values: Value[] = [];
  for (let index = 0; index < length; index++) values.push(at(index));
  return values;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

export function sumOf<Item>(items: Iterable<Item>, valueOf: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += valueOf(item);
  return total;
}

export function largestMagnitude(values: ArrayLike<number>): number {
  let largest = 0;
  for (let index = 0; index < values.length; index++) {
    const size = Math.abs(values[index]);
    // Math.max alone is several times slower, but it keeps a NaN.
    if (!(size <= largest)) largest = Math.max(largest, size);
  }
  return largest;
}

export const clamp = (value: number, lower: number, upper: number): number => Math.min(Math.max(value, lower), upper);

/** One aggregate's months, out of an aggregates × months array. */
export const rowOf = (cells: Float64Array, k: number, horizon: number): Float64Array =>
  cells.subarray(k * horizon, (k + 1) * horizon);

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function runningSums(values: number[]): number[] {
  let total = 0;
  return values.map((value) => (total += value));
}

/** Linear between the points, whose `xs` ascend, and flat outside them. */
export function interpolated(xs: number[], ys: number[], x: number): number {
  const next = xs.findIndex((other) => other >= x);
  if (next <= 0) return ys[next === 0 ? 0 : ys.length - 1];
  return ys[next - 1] + ((ys[next] - ys[next - 1]) * (x - xs[next - 1])) / (xs[next] - xs[next - 1]);
}

export const shareOf = (amount: number, whole: number): number | null => (whole > 0 ? amount / whole : null);
