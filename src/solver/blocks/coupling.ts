/** Below this, a row is taken to depend on those before it. */
const LEAST_PIVOT = 1e-7;

/** The small dense part of a basis: how far each free key moves when one of the binding shared rows moves by one. */
export class Coupling {
  /** The binding shared rows, and as many free keys, as levels. */
  readonly rows: number[] = [];
  readonly keys: number[] = [];
  /** Keys × rows. */
  private entries = new Float64Array();
  private stride = 0;

  /**
   * Chooses a free key for each row by Gauss-Jordan elimination on `effects`, which is keys × rows and is used up.
   * A row that finds none, and the keys left over, are left out.
   */
  constructor(rows: number[], keys: number[], effects: Float64Array) {
    const width = rows.length;
    const isTaken = new Uint8Array(keys.length);
    const [ofRows, ofKeys]: number[][] = [[], []];
    for (let row = 0; row < width; row++) {
      const key = largestIn(effects, width, row, isTaken);
      if (key < 0) continue;
      eliminate(effects, width, key, row);
      isTaken[key] = 1;
      ofRows.push(row);
      ofKeys.push(key);
    }
    this.reserve(ofRows.length + 1);
    ofKeys.forEach((key, at) => {
      this.rows.push(rows[ofRows[at]]);
      this.keys.push(keys[key]);
      for (let other = 0; other < ofRows.length; other++)
        this.entries[other * this.stride + at] = effects[key * width + ofRows[other]];
    });
  }

  /** From moves of the rows to those of the keys, both by place. */
  keyMoves(ofRows: Float64Array, into: Float64Array): void {
    const { entries, stride } = this;
    const size = this.rows.length;
    const moving: number[] = [];
    for (let row = 0; row < size; row++) if (ofRows[row] !== 0) moving.push(row);
    for (let key = 0; key < size; key++) {
      let move = 0;
      for (let at = 0; at < moving.length; at++) move += entries[key * stride + moving[at]] * ofRows[moving[at]];
      into[key] = move;
    }
  }

  /** The transpose: from weights on the keys to those on the rows. */
  rowWeights(onKeys: Float64Array, into: Float64Array): void {
    const { entries, stride } = this;
    const size = this.rows.length;
    into.fill(0, 0, size);
    for (let key = 0; key < size; key++)
      if (onKeys[key] !== 0) addMultiple(into, 0, entries, key * stride, size, onKeys[key]);
  }

  /**
   * One level is let go, which moves the keys by `keyMoves` and another by `pivot`. That other, which has `rowWeights`,
   * is held instead. Either may be new here as a key or a row; the caller then drops the key or row that is displaced.
   */
  exchange(keyMoves: Float64Array, rowWeights: Float64Array, pivot: number, newKey: number, newRow: number): void {
    const size = this.rows.length;
    this.reserve(size + 1);
    const { entries, stride } = this;
    entries.fill(0, size * stride, size * stride + size);
    keyMoves[size] = 1;
    for (let key = 0; key <= size; key++) {
      if (keyMoves[key] !== 0) addMultiple(entries, key * stride, rowWeights, 0, size, -keyMoves[key] / pivot);
      entries[key * stride + size] = keyMoves[key] / pivot;
    }
    if (newKey >= 0) this.keys.push(newKey);
    if (newRow >= 0) this.rows.push(newRow);
  }

  dropKey(key: number): void {
    const { keys, stride } = this;
    const [at, last] = [keys.indexOf(key), keys.length - 1];
    this.entries.copyWithin(at * stride, last * stride, (last + 1) * stride);
    keys[at] = keys[last];
    keys.pop();
  }

  dropRow(row: number): void {
    const { rows, entries, stride } = this;
    const [at, last] = [rows.indexOf(row), rows.length - 1];
    for (let key = 0; key < this.keys.length; key++) entries[key * stride + at] = entries[key * stride + last];
    rows[at] = rows[last];
    rows.pop();
  }

  private reserve(size: number): void {
    if (size <= this.stride) return;
    const { entries, stride } = this;
    this.stride = size + 32;
    this.entries = new Float64Array(this.stride ** 2);
    for (let key = 0; key < stride; key++)
      this.entries.set(entries.subarray(key * stride, (key + 1) * stride), key * this.stride);
  }
}

function largestIn(effects: Float64Array, width: number, row: number, isTaken: Uint8Array): number {
  let [best, largest] = [-1, LEAST_PIVOT];
  for (let key = 0; key < isTaken.length; key++) {
    if (isTaken[key] || Math.abs(effects[key * width + row]) <= largest) continue;
    largest = Math.abs(effects[key * width + row]);
    best = key;
  }
  return best;
}

/** Afterwards the key's line is what a unit of the row does, and the row's place holds moves of the key. */
function eliminate(effects: Float64Array, width: number, key: number, row: number): void {
  const line = key * width;
  const pivot = effects[line + row];
  effects[line + row] = 1;
  for (let at = line; at < line + width; at++) effects[at] /= pivot;
  for (let other = 0; other < effects.length; other += width) {
    const factor = effects[other + row];
    if (other === line || factor === 0) continue;
    effects[other + row] = 0;
    addMultiple(effects, other, effects, line, width, -factor);
  }
}

function addMultiple(
  into: Float64Array,
  to: number,
  values: Float64Array,
  from: number,
  count: number,
  factor: number,
): void {
  for (let at = 0; at < count; at++) into[to + at] += factor * values[from + at];
}
