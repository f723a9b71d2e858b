import type { Cell } from '../formats/sheet';

const FEW = 4;

/** A map by cell. Each row's texts are new, and comparing one with a few keys is quicker than hashing it. */
export class CellMap<Value> {
  private readonly first: { cell: Cell | undefined; value: Value }[] = [];
  private readonly all = new Map<Cell | undefined, Value>();

  get size(): number {
    return this.all.size;
  }

  get(cell: Cell | undefined): Value | undefined {
    if (this.all.size > FEW) return this.all.get(cell);
    for (const entry of this.first) if (entry.cell === cell) return entry.value;
    return undefined;
  }

  /** For a cell that it does not have yet. */
  add(cell: Cell | undefined, value: Value): void {
    if (this.all.set(cell, value).size <= FEW) this.first.push({ cell, value });
  }
}
