import { columnLetters } from '../../base/notice';
import { series } from '../../base/series';
import { listText, nameKey, plural } from '../../base/wording';
import { COLUMNS, isLabelKey, type ColumnKey, type MonthlyKey, type NumberKey } from '../../portfolio/columns';
import type { Aggregate, CellValue, Side } from '../../portfolio/portfolio';
import { CellReader } from '../cells/cell-reader';
import { shifted } from '../cells/numbers';
import { ValueReader, type KnownColumn } from '../cells/value-reader';
import type { At, Staged } from '../findings';
import { isBlank, isDash, textOf, type Cell } from '../formats/sheet';
import { recognise } from '../tables/headers';
import { RowSorter, type Reason } from '../tables/left-out';
import { knownColumns, type Table } from '../tables/table';
import type { SheetContext } from './reader';

export interface LeftOut {
  row: number;
  reason: Reason;
  text: string;
}

export interface Rows {
  aggregates: Aggregate[];
  otherColumns: string[];
  leftOut: LeftOut[];
}

export function readRows(table: Table, { decimal, mapping, onProgress }: SheetContext): Staged<Rows> {
  const cells = new CellReader(decimal);
  return cells.with(
    new RowReader(table, cells, new ValueReader(cells, mapping)).read((share) =>
      onProgress?.('Reading the rows', share),
    ),
  );
}

class RowReader {
  private readonly table: Table;
  private readonly cells: CellReader;
  private readonly values: ValueReader;
  private readonly known: KnownColumn[];
  private readonly numeric: KnownColumn[];

  private readonly byKey: Map<ColumnKey, KnownColumn>;
  private readonly sorter: RowSorter;
  private readonly rows: (Cell[] | undefined)[];
  /** Whether PDC Descr holds labels of its own beside A_L. */
  private sideIsLabel = false;

  constructor(table: Table, cells: CellReader, values: ValueReader) {
    this.table = table;
    this.cells = cells;
    this.values = values;
    this.known = knownColumns(table);
    this.numeric = this.known.filter(({ key }) => !isLabelKey(key));

    this.byKey = new Map(this.known.map((column) => [column.key, column]));
    this.rows = withMergedCellsFilled(
      table,
      new Set(this.numeric.filter(({ key }) => COLUMNS[key].kind === 'amount').map(({ index }) => index)),
    );
    this.sorter = new RowSorter(table, this.rows, cells, values);
  }

  read(onProgress?: (share: number) => void): Rows {
    const { rows, table } = this;
    const aggregates: Aggregate[] = [];
    const leftOut: LeftOut[] = [];
    for (let row = table.headerRow + 1; row < rows.length; row++) {
      if (row % 5000 === 0) onProgress?.(row / rows.length);
      const line = rows[row];
      if (!line || line.every(isBlank)) continue;
      const reason = this.sorter.reasonToLeaveOut(line, row);
      if (reason === 'a row of units') this.takeUnits(line);
      if (reason) leftOut.push({ row: row + 1, reason, text: textOf(line.find((cell) => !isBlank(cell))) });
      else aggregates.push(this.aggregateOf(line, row));
    }
    this.checkRowShapes(aggregates);
    return { aggregates, leftOut, otherColumns: this.keepOtherColumns(aggregates) };
  }

  private at(row: number, column: number): At {
    return { sheet: this.table.sheet.name, row, column };
  }

  private cell(line: Cell[], key: ColumnKey): Cell | undefined {
    return line[this.byKey.get(key)?.index ?? -1];
  }

  /** A row of units under the header says what the header does not. */
  private takeUnits(line: Cell[]): void {
    for (const column of this.numeric)
      column.mark ??= recognise(`${column.header} (${textOf(line[column.index])})`).mark;
  }

  private sideOf(line: Cell[], row: number): Side | undefined {
    const [side, sign] = [this.byKey.get('side'), this.byKey.get('sign')];
    const read = (column?: KnownColumn) =>
      (column ? this.values.category('side', line[column.index], this.at(row, column.index), column.header) : null) as
        Side | null | undefined;
    const bySign = read(sign);
    const text = isDash(this.cell(line, 'side')) ? '' : textOf(this.cell(line, 'side'));
    if (bySign !== null && text && !this.values.known('side', text)) {
      this.sideIsLabel = true;
      return bySign;
    }
    const byName = read(side);
    const at = this.at(row, (side ?? sign)?.index ?? 0);
    if (byName && bySign && byName !== bySign) {
      return this.cells.fault(
        `${side?.header} says ${byName}, but ${sign?.header} says ${bySign}. Correct one of them.`,
        at,
      );
    }
    if (byName !== null || bySign !== null) return byName ?? bySign ?? undefined;
    if (isDash(this.cell(line, 'sign'))) return 'Equity';
    return this.cells.fault(
      'The row has no side. Give Asset, Liability or Equity, or delete the row if it is a total.',
      at,
    );
  }

  private aggregateOf(line: Cell[], row: number): Aggregate {
    const text = (key: ColumnKey) => {
      const column = this.byKey.get(key);
      return (column && this.cells.text(line[column.index], this.at(row, column.index), column.header)) ?? '';
    };
    const category = (key: 'rate_type' | 'optimize' | 'repayment' | 'hqla_level') => {
      const column = this.byKey.get(key);
      return (
        (column && this.values.category(key, line[column.index], this.at(row, column.index), column.header)) ?? null
      );
    };
    const side = this.sideOf(line, row) ?? 'Asset';
    const recordType = this.values.mapped('record_type', text('record_type'));
    const [optimize, level] = [category('optimize'), category('hqla_level')];
    const byRecordType = recordType === '' || nameKey(recordType.replace('&', 'and')).includes('loansandreceivables');
    const aggregate: Aggregate = {
      id: '',
      name: text('name'),
      row: row + 1,
      side,
      optimize: side !== 'Equity' && (optimize === null ? byRecordType : optimize === 'yes'),
      recordType,
      rateType: category('rate_type') as Aggregate['rateType'],
      parameter: text('parameter'),
      repayment: (category('repayment') ?? 'AtMaturity') as Aggregate['repayment'],
      hqlaLevel: (level === 'none' ? null : level) as Aggregate['hqlaLevel'],
      numbers: {},
      monthly: {},
      other: [],
    };
    for (const column of this.numeric) {
      const { key, index, month, header } = column;
      const value = this.values.number(column, line[index], this.at(row, index));
      if (value === null && key === 'opening')
        this.cells.fault(`${header} is blank. Give the opening amount, or 0 for a new product.`, this.at(row, index));
      if (typeof value !== 'number') continue;
      if (month === null) aggregate.numbers[key as NumberKey] = value;
      else {
        const months = (aggregate.monthly[key as MonthlyKey] ??= []);
        while (months.length < month) months.push(null);
        months[month - 1] = value;
      }
    }
    this.sorter.sums.add(side, aggregate.numbers.opening ?? 0);
    return aggregate;
  }

  /** Values with no header over them, rows cut short, and rows that the analyst cannot see. */
  private checkRowShapes(aggregates: Aggregate[]): void {
    const { sheet, columns } = this.table;
    const headed = new Set(columns.map(({ index }) => index));
    const width = Math.max(...headed) + 1;
    const lineOf = ({ row }: Aggregate) => this.rows[row - 1] ?? [];
    const stray = new Set<number>();
    for (const aggregate of aggregates) {
      const line = lineOf(aggregate);
      const index = line.findLastIndex((cell, at) => !headed.has(at) && !isBlank(cell));
      if (index >= width && sheet.text) {
        const message =
          'The row has more values than there are headers, so some have shifted. Put quotes around a value that holds the separator.';
        this.cells.fault(message, this.at(aggregate.row - 1, index));
      } else if (index >= 0 && !stray.has(index)) {
        this.cells.note(
          'warning',
          `Column ${columnLetters(index)} has values but no header, so it is ignored.`,
          this.at(aggregate.row - 1, index),
        );
        stray.add(index);
      }
    }
    const short = sheet.text ? aggregates.filter((aggregate) => lineOf(aggregate).length < width) : [];
    if (short.length > 0) {
      const at = this.at(short[0].row - 1, lineOf(short[0]).length);
      const isCut =
        short.length === 1 && short[0].row === this.rows.length && aggregates.length > 1 && sheet.text?.endsMidLine;
      if (isCut)
        this.cells.fault('The file ends in the middle of this row, so it was probably cut short. Export it again.', at);
      else
        this.cells.note(
          'warning',
          `${plural(short.length, 'row')} with fewer values than headers: the last columns are read as blank.`,
          at,
        );
    }
    const hiddenRows = new Set(sheet.hiddenRows);
    const hidden = aggregates.filter(({ row }) => hiddenRows.has(row - 1)).map(({ row }) => String(row));
    if (hidden.length > 0) {
      this.cells.note(
        'warning',
        `Hidden or filtered rows are read like the others: row ${listText(hidden, 8)}. Delete them to leave them out.`,
        sheet.name,
      );
    }
  }

  /** A column of numbers stays numeric, so that it can weight a limit; codes such as 007 stay text. */
  private keepOtherColumns(aggregates: Aggregate[]): string[] {
    const others = this.table.columns.filter(({ key }) => !key || (key === 'side' && this.sideIsLabel));
    const names: string[] = [];
    for (const { header, index, mark } of others) {
      names.push(names.includes(header) ? `${header} (${columnLetters(index)})` : header);
      const column = aggregates.map(({ row }) => this.rows[row - 1]?.[index]);
      const numberOf = (cell: Cell | undefined) => {
        const written = typeof cell === 'string' && /^\s*0\d|\d{16}/.test(cell) ? null : this.cells.quietly(cell);
        return written && mark === '%' && !written.mark ? shifted(written.value, -2) : written?.value;
      };
      const isNumeric = column.every((cell) => isBlank(cell) || numberOf(cell) !== undefined);
      column.forEach((cell, k) => {
        const value: CellValue = isNumeric
          ? (numberOf(cell) ?? null)
          : typeof cell === 'number'
            ? cell
            : isDash(cell)
              ? null
              : textOf(cell) || null;
        aggregates[k].other.push(value);
      });
    }
    return names;
  }
}

/** A value merged down over several rows belongs to each of them, unless it is an amount, which would multiply. */
function withMergedCellsFilled({ sheet, headerRow }: Table, amounts: Set<number>): (Cell[] | undefined)[] {
  const rows = [...sheet.rows];
  for (const { top, bottom, left } of sheet.merges ?? []) {
    if (top <= headerRow || amounts.has(left)) continue;
    for (const row of series(Math.max(0, Math.min(bottom, rows.length - 1) - top), (at) => top + 1 + at)) {
      const line = [...(rows[row] ?? [])];
      if (line.every(isBlank)) continue;
      line[left] = rows[top]?.[left] ?? null;
      rows[row] = line;
    }
  }
  return rows;
}
