import { nameKey, quoted } from '../../base/wording';
import { isLabelKey, type ColumnKey } from '../../portfolio/columns';
import type { Side } from '../../portfolio/portfolio';
import type { CellReader } from '../cells/cell-reader';
import { parseTyped } from '../cells/numbers';
import type { ValueReader } from '../cells/value-reader';
import { isBlank, isDash, textOf, type Cell } from '../formats/sheet';
import type { Table } from './table';
import { isOnlyTotal, mentionsTotal, RunningSums, sumsRun, type Balance } from './totals';

export type Reason = 'a total' | 'a note or heading' | 'a repeated header' | 'a row of units';

/** Tells the rows that are no aggregates from those that are. In doubt a row is kept, so that its faults are told. */
export class RowSorter {
  readonly sums = new RunningSums();
  private readonly table: Table;
  private readonly rows: (Cell[] | undefined)[];
  private readonly cells: CellReader;
  private readonly values: ValueReader;
  private readonly places: Map<ColumnKey | undefined, number>;
  private readonly headers: string[];
  private readonly lastDataRow: number;

  constructor(table: Table, rows: (Cell[] | undefined)[], cells: CellReader, values: ValueReader) {
    this.table = table;
    this.rows = rows;
    this.cells = cells;
    this.values = values;
    this.places = new Map(table.columns.map(({ key, index }) => [key, index]));
    this.headers = Array.from(rows[table.headerRow] ?? [], (cell) => nameKey(textOf(cell)));
    this.lastDataRow = rows.findLastIndex((line) => line && this.amountOf(line) !== undefined);
  }

  /** Rows must be given in order. null is an aggregate. */
  reasonToLeaveOut(line: Cell[], row: number): Reason | null {
    const amount = this.amountOf(line);
    const side = this.sideOf(line);
    const label = this.totalLabel(line, side);
    if (amount === undefined) return label !== undefined && !side ? 'a total' : this.withoutAmount(line, row, side);
    if (label === undefined)
      return this.sideTexts(line).join('') === '' && this.sums.explain({ side, amount }, false) ? 'a total' : null;
    const balance = { side, amount };
    if (this.sums.explain(balance, true) || sumsRun(this.below(row), balance, 2, true)) return 'a total';
    const text = textOf(line[label]);
    if (!side && isOnlyTotal(text)) return 'a total';
    const doubt = `${quoted(text)} reads like a total, but is not the sum of the rows next to it.`;
    const at = { sheet: this.table.sheet.name, row, column: label };
    const hasPeers = () => this.rows.some((other) => other && other !== line && this.sideOf(other) === side);
    if (!side)
      this.cells.note('warning', `${doubt} It has no side, so it is left out. Check that no row is missing.`, at);
    else if (isOnlyTotal(text) && hasPeers())
      this.cells.fault(`${doubt} Delete the row if it is a total, and else rename it.`, at);
    else this.cells.note('warning', `${doubt} It is read as an aggregate; delete it if it is a total.`, at);
    return side ? null : 'a total';
  }

  private withoutAmount(line: Cell[], row: number, side: Side | undefined): Reason | null {
    const texts = Array.from(line, (cell) => nameKey(textOf(cell)));
    if (texts.filter((text) => text && this.headers.includes(text)).length >= 2) {
      const column = texts.findIndex((text, index) => text && text !== this.headers[index]);
      const message = 'A second row of headers differs from the first here. Put all rows under one set of headers.';
      if (column >= 0) this.cells.fault(message, { sheet: this.table.sheet.name, row, column });
      return 'a repeated header';
    }
    const filled = line.filter((cell) => !isBlank(cell)).length;
    if (side) return filled === 1 ? 'a note or heading' : null;
    const opening = this.cell(line, 'opening');
    const meansAnAmount =
      (typeof opening === 'object' && opening !== null && opening.kind !== 'date') || parseTyped(textOf(opening));
    const hasFigures = this.table.columns.some(
      ({ key, index }) => key && !isLabelKey(key) && this.cells.quietly(line[index]),
    );
    if (meansAnAmount || hasFigures) return null;
    if (row === this.table.headerRow + 1 && filled > 1 && this.sideTexts(line).every((text) => text.length < 5))
      return 'a row of units';
    return row > this.lastDataRow || (isBlank(opening) && filled <= 3) ? 'a note or heading' : null;
  }

  private cell(line: Cell[], key: ColumnKey): Cell | undefined {
    return line[this.places.get(key) ?? -1];
  }

  private amountOf(line: Cell[]): number | undefined {
    return this.cells.quietly(this.cell(line, 'opening'))?.value;
  }

  private sideTexts(line: Cell[]): string[] {
    return [this.cell(line, 'side'), this.cell(line, 'sign')].map((cell) => (isDash(cell) ? '' : textOf(cell)));
  }

  private sideOf(line: Cell[]): Side | undefined {
    return this.sideTexts(line)
      .map((text) => text && this.values.known('side', text))
      .find(Boolean) as Side | undefined;
  }

  /** The column in which the row calls itself a total. A row with a side and a name goes by its name alone. */
  private totalLabel(line: Cell[], side: Side | undefined): number | undefined {
    const name = side && !isBlank(this.cell(line, 'name')) ? this.places.get('name') : undefined;
    const index = line.findIndex(
      (cell, at) => (name ?? at) === at && typeof cell === 'string' && /\p{L}/u.test(cell) && mentionsTotal(cell),
    );
    return index < 0 ? undefined : index;
  }

  private *below(row: number): Generator<Balance> {
    for (let next = row + 1; next < this.rows.length; next++) {
      const line = this.rows[next] ?? [];
      const [amount, side] = [this.amountOf(line), this.sideOf(line)];
      if (amount !== undefined && this.totalLabel(line, side) === undefined) yield { side, amount };
    }
  }
}
