import { isContractKey, isLabelKey } from '../../portfolio/columns';
import type { Mapping } from '../../scenario/mapping';
import type { Sheet } from '../formats/sheet';
import { knownColumns, type Table } from '../tables/table';
import { settleDecimal, type Decimal } from './numbers';

/** The texts that may be numbers, which between them show the file's decimal separator. */
function* numberTexts(tables: Table[], sideSheets: Sheet[]): Generator<string> {
  for (const table of tables) {
    const numeric = knownColumns(table).filter(
      ({ key, constant }) => !isLabelKey(key) && !isContractKey(key) && constant === undefined,
    );
    for (const row of table.sheet.rows.slice(table.headerRow + 1)) {
      for (const { index } of numeric) {
        const cell = row?.[index];
        if (typeof cell === 'string') yield cell;
      }
    }
  }
  for (const { rows } of sideSheets) yield* rows.flat().filter((cell) => typeof cell === 'string');
}

export const fileDecimal = (tables: Table[], sideSheets: Sheet[], mapping: Mapping): Decimal | null =>
  mapping.decimal ?? settleDecimal(numberTexts(tables, sideSheets));
