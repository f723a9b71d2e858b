import { columnLetters } from '../../base/notice';
import type { CellValue } from '../../portfolio/portfolio';
import type { CellReader } from '../cells/cell-reader';
import { shifted } from '../cells/numbers';
import { isBlank, isDash, shownText, type Cell } from '../formats/sheet';
import type { TableColumn } from '../tables/table';

/** A column that is kept for grouping and limits, with a value for each aggregate. */
export interface PlainColumn {
  name: string;
  values: CellValue[];
}

/** A column of numbers stays numeric, so that it can weight a limit; codes such as 007 stay text. */
export function plainColumns(columns: TableColumn[], lines: Cell[][], cells: CellReader): PlainColumn[] {
  return columns.map(({ header, index, mark }, at) => {
    const column = lines.map((line) => line[index]);
    const numberOf = (cell: Cell | undefined) => {
      const written = typeof cell === 'string' && /^\s*0\d|\d{16}/.test(cell) ? null : cells.quietly(cell);
      return written && mark === '%' && !written.mark ? shifted(written.value, -2) : written?.value;
    };
    const holdsNumbers = column.every((cell) => isBlank(cell) || numberOf(cell) !== undefined);
    const asText = (cell: Cell | undefined) =>
      typeof cell === 'number' ? cell : isDash(cell) ? null : shownText(cell) || null;
    const repeats = columns.slice(0, at).some((other) => other.header === header);
    return {
      name: repeats ? `${header} (${columnLetters(index)})` : header,
      values: column.map((cell) => (holdsNumbers ? (numberOf(cell) ?? null) : asText(cell))),
    };
  });
}
