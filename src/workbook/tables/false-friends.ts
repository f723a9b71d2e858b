import { nameKey } from '../../base/wording';
import { COLUMNS, isWeightKey } from '../../portfolio/columns';
import { cellIn, columnFor, sampleRows, type Table, type TableColumn } from './table';
import { isPercentage, roughNumber, valuesOf } from './values';

/** A weight under a header such as "RWA (EUR m)" is an amount, unless its values are far too small for that. */
export function withWeightsAsAmounts(table: Table): Table {
  const opening = columnFor(table, 'opening');
  const holdsAmounts = (column: TableColumn) => {
    if (
      !column.key ||
      !isWeightKey(column.key) ||
      column.scale ||
      column.mark ||
      !(column.currency ?? column.magnitude)
    )
      return false;
    const { plainMax = 1 } = COLUMNS[column.key];
    return sampleRows(table).some((line) => {
      const [value, amount] = [line[column.index], cellIn(line, opening)].map((cell) =>
        Math.abs(roughNumber(cell) ?? 0),
      );
      return value > plainMax || (value > 0.01 * amount && amount > 0);
    });
  };
  return {
    ...table,
    columns: table.columns.map((column) => (holdsAmounts(column) ? { ...column, scale: 'amount' } : column)),
  };
}

export const floorColumn = ({ columns }: Table): TableColumn | undefined =>
  columns.find(({ header }) => /floor|collar/i.test(header));

/** "Cap" beside "Floor", with values like interest rates, is a cap on the rate and no share of capital. */
export function withoutRateCap(table: Table): Table {
  const cap = columnFor(table, 'cap');
  if (!cap || cap.mapped || nameKey(cap.stem) !== 'cap' || !floorColumn(table)) return table;
  const values = valuesOf(sampleRows(table), cap).map(
    (cell) => (roughNumber(cell) ?? 0) / (cap.mark && !isPercentage(cell) ? 100 : 1),
  );
  // Equity is all capital, so a true cap column has a 1 in it.
  if (values.includes(1) || values.every((value) => value === 0 || (value > 0.3 && value < 1))) return table;
  return {
    ...table,
    columns: table.columns.map((column) =>
      column === cap ? { ...column, key: undefined, setAside: 'rate cap' } : column,
    ),
  };
}
