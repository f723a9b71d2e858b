import { termUnitOf } from '../cells/tenors';
import { isBlank, isDash, textOf, type Cell } from '../formats/sheet';
import { recognise } from './headers';
import { cellIn, columnFor, type Table } from './table';

const isUnit = (cell: Cell) => {
  const text = textOf(cell).replace(/^[([]|[)\]]$/g, '');
  const { mark, magnitude, currency } = recognise(`x (${text})`);
  return Boolean(mark ?? magnitude ?? currency ?? termUnitOf(text)) && text.length <= 20 && !/[1-9]/.test(text);
};

/** A row of units under the header says what the header does not. */
export function withUnitsRow(table: Table): Table {
  const unitsRow = table.headerRow + 1;
  const line = table.sheet.rows[unitsRow] ?? [];
  const filled = line.filter((cell) => !isBlank(cell) && !isDash(cell));
  const hasFigures = filled.some((cell) => typeof cell !== 'string' || /^[^a-z]*[1-9][^a-z]*$/i.test(cell));
  if (hasFigures || !filled.some(isUnit) || /[1-9]/.test(textOf(cellIn(line, columnFor(table, 'opening')))))
    return table;
  const columns = table.columns.map((column) => {
    const text = textOf(line[column.index]).replace(/^[([]|[)\]]$/g, '');
    const unit = recognise(`x (${text})`);
    return {
      ...column,
      mark: column.mark ?? unit.mark,
      magnitude: column.magnitude ?? unit.magnitude,
      currency: column.currency ?? unit.currency,
      termUnit: column.termUnit ?? unit.termUnit,
    };
  });
  return { ...table, columns, unitsRow };
}
