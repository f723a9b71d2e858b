import { nameKey, numberText, quoted } from '../../base/wording';
import { isLabelKey, type ColumnKey } from '../../portfolio/columns';
import type { Side } from '../../portfolio/portfolio';
import type { CellReader } from '../cells/cell-reader';
import { parseTyped } from '../cells/numbers';
import type { ValueReader } from '../cells/value-reader';
import { isBlank, isDash, textOf, type Cell } from '../formats/sheet';
import { sectionOf, sideUnder } from './sides';
import { filedColumns, hasColumn, type Table } from './table';
import { isOnlyTotal, mentionsTotal, RunningSums, sumsRun, type Balance } from './totals';

export type Reason = 'a total' | 'a note or heading' | 'a repeated header' | 'a row of units' | 'a check row';

const APART = /^(off.?balance|memo|contingent|commitments|derivatives$)/i;
const CHECK = /(?<![a-z])(check|diff|difference|control)(?![a-z])/i;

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
  /** The first gap after the last row that has a side. Below it stand checks and workings. */
  private readonly end: number;
  /** Whether a side is given only on the first row of each group. */
  private readonly fillsDown: boolean;
  /** The side of the heading or group that the rows so far are under. */
  private under: Side | undefined;

  constructor(table: Table, rows: (Cell[] | undefined)[], cells: CellReader, values: ValueReader) {
    this.table = table;
    this.rows = rows;
    this.cells = cells;
    this.values = values;
    this.places = new Map(filedColumns(table).map(({ key, index }) => [key, index]));
    this.headers = Array.from(rows[table.headerRow] ?? [], (cell) => nameKey(textOf(cell)));
    this.lastDataRow = rows.findLastIndex((line) => line && this.amountOf(line) !== undefined);
    const lastSided = rows.findLastIndex((line) => line && this.sideOf(line) && this.amountOf(line) !== undefined);
    const isGap = (line: Cell[] = []) => [...this.places].every(([key, index]) => !key || isBlank(line[index]));
    const gap = rows.findIndex((line, row) => row > lastSided && isGap(line));
    const stated = rows
      .slice(table.headerRow + 1)
      .filter(
        (line): line is Cell[] =>
          line !== undefined && this.amountOf(line) !== undefined && this.totalLabel(line, undefined) === undefined,
      )
      .map((line) => this.sideOf(line));
    this.fillsDown = stated[0] !== undefined && stated.every((side, at) => !side || side !== stated[at + 1]);
    this.end = lastSided < 0 || gap < 0 ? Infinity : gap;
    this.under = table.side;
  }

  /** The side of the last row sorted, if it gives none. */
  impliedSide(line: Cell[]): Side | undefined {
    return this.under && sideUnder(this.under, textOf(this.cell(line, 'name')));
  }

  /** Rows must be given in order. null is an aggregate. */
  reasonToLeaveOut(line: Cell[], row: number): Reason | null {
    if (row === this.table.unitsRow) return 'a row of units';
    const amount = this.amountOf(line);
    const side = this.sideOf(line);
    if (this.headsSection(line, row, amount)) return 'a note or heading';
    const label = this.totalLabel(line, side ?? this.under);
    if (side && label === undefined) this.under = this.fillsDown ? side : side === this.under ? side : this.table.side;
    const isCheck = CHECK.test(textOf(this.cell(line, 'name'))) || (row > this.end && label === undefined);
    if (isCheck && !side && !this.hasTerms(line)) return this.asCheck(line, row, amount);
    if (amount === undefined) return label !== undefined && !side ? 'a total' : this.withoutAmount(line, row, side);
    return label === undefined ? this.unlabelled(line, row, amount) : this.labelled(line, row, { side, amount }, label);
  }

  /** A heading may carry its section's total. */
  private headsSection(line: Cell[], row: number, amount: number | undefined): boolean {
    const section = sectionOf(line);
    const column = line.findIndex((cell) => !isBlank(cell));
    if (
      !section &&
      amount === undefined &&
      this.under &&
      !hasColumn(this.table, 'side', 'sign') &&
      APART.test(textOf(line[column]))
    ) {
      const message = `${quoted(textOf(line[column]))} is no side, so the rows under it count as ${this.under}. Delete them if they are off the balance sheet.`;
      this.cells.note('warning', message, { sheet: this.table.sheet.name, row, column });
    }
    if (
      !section ||
      (amount !== undefined && (this.sideOf(line) || !sumsRun(this.below(row), { side: undefined, amount }, 1, true)))
    )
      return false;
    this.under = section;
    return true;
  }

  private asCheck(line: Cell[], row: number, amount: number | undefined): Reason {
    if (amount === undefined) return 'a note or heading';
    if (amount !== 0 && !this.sums.explain({ side: undefined, amount }, true)) {
      const message = `The row has an amount of ${numberText(amount)} but no side or terms, so it is left out as a check. Give it a side if it belongs to the balance sheet.`;
      this.cells.note('warning', message, {
        sheet: this.table.sheet.name,
        row,
        column: line.findIndex((cell) => !isBlank(cell)),
      });
    }
    return 'a check row';
  }

  private unlabelled(line: Cell[], row: number, amount: number): Reason | null {
    if (this.sideTexts(line).join('') !== '' || !this.sums.explain({ side: undefined, amount }, false)) return null;
    if (!this.under || isBlank(this.cell(line, 'name'))) return 'a total';
    // Equity is assets less liabilities, and no total for that.
    if (this.impliedSide(line) === 'Equity' && !this.sums.has('Equity')) return null;
    // Under a heading, the lack of a side no longer marks a total.
    const isRow = this.hasTerms(line);
    const verdict = isRow
      ? 'It has terms, so it is read as a row of its own; delete it if it is a total.'
      : 'It has no terms, so it is left out as a total; give it a side if it is none.';
    const at = { sheet: this.table.sheet.name, row, column: this.places.get('name') ?? 0 };
    this.cells.note(
      'warning',
      `${quoted(textOf(this.cell(line, 'name')))} equals the sum of the rows above it. ${verdict}`,
      at,
    );
    return isRow ? null : 'a total';
  }

  private labelled(line: Cell[], row: number, balance: Balance, label: number): Reason | null {
    const text = textOf(line[label]);
    if (this.sums.explain(balance, true) || sumsRun(this.below(row), balance, 2, true)) return 'a total';
    // "Total equity" may be the only row of its side.
    const implied = balance.side ? undefined : this.impliedSide(line);
    if (implied === 'Equity' && !this.sums.has(implied)) return null;
    if (!balance.side && isOnlyTotal(text)) return 'a total';
    const side = balance.side ?? this.under;
    const doubt = `${quoted(text)} reads like a total, but is not the sum of the rows next to it.`;
    const at = { sheet: this.table.sheet.name, row, column: label };
    const hasPeers = () => this.rows.some((other) => other && other !== line && this.sideOf(other) === side);
    if (!side)
      this.cells.note('warning', `${doubt} It has no side, so it is left out. Check that no row is missing.`, at);
    else if (isOnlyTotal(text) && hasPeers())
      this.cells.fault(`${doubt} Delete the row if it is a total, and else rename it.`, at);
    else this.cells.note('warning', `${doubt} It is read as a row of its own; delete it if it is a total.`, at);
    return side ? null : 'a total';
  }

  /** Whether the row has more for the model than a name and an amount. */
  private hasTerms(line: Cell[]): boolean {
    return filedColumns(this.table).some(
      ({ key, index }) => key && key !== 'name' && key !== 'opening' && !isBlank(line[index]),
    );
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
    const hasFigures = filedColumns(this.table).some(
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
