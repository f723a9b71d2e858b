import { nameKey, quoted } from '../../base/wording';
import type { CellReader } from '../cells/cell-reader';
import { looksLikeDate } from '../cells/dates';
import { textOf, type Cell } from '../formats/sheet';
import { AS_OF } from '../tables/look-alikes';
import { cellAt, sampleRows, type Table, type TableColumn } from '../tables/table';
import { mostly, valuesOf } from '../tables/values';

const ID = /^(contract|loan|deal)(id|no|number|ref|reference)$/;
/** Enough to notice a tape that was pasted twice, at a bounded cost. */
const MOST_IDS = 50_000;

/** Notices a tape that holds its contracts more than once, such as two month ends in one file. */
export class RepeatWatch {
  private readonly table: Table;
  private readonly cells: CellReader;
  private id: TableColumn | undefined;
  private date: TableColumn | undefined;
  private firstDate: string | undefined;
  private readonly ids = new Set<string>();

  constructor(table: Table, cells: CellReader) {
    const plain = table.columns.filter(({ key }) => !key);
    this.table = table;
    this.cells = cells;
    this.id = plain.find(({ header }) => ID.test(nameKey(header)));
    this.date = plain.find(
      (column) => AS_OF.test(column.header) && mostly(valuesOf(sampleRows(table), column), looksLikeDate),
    );
  }

  watch(line: Cell[], row: number): void {
    const date = this.date && textOf(line[this.date.index]);
    if (this.date && date && date !== (this.firstDate ??= date)) {
      this.warn(
        `holds several dates, such as ${this.firstDate} and ${date}, and all their rows are added up. Keep one date's rows`,
        row,
        this.date,
      );
      this.date = undefined;
    }
    const id = this.id && textOf(line[this.id.index]);
    if (!this.id || !id) return;
    const isRepeat = this.ids.has(id);
    if (isRepeat)
      this.warn(
        `holds ${quoted(id)} more than once, and each row counts. Delete the rows that are copies`,
        row,
        this.id,
      );
    if (isRepeat || this.ids.add(id).size > MOST_IDS) this.id = undefined;
  }

  private warn(text: string, row: number, column: TableColumn): void {
    this.cells.note('warning', `${quoted(column.header)} ${text}.`, cellAt(this.table, row, column));
  }
}
