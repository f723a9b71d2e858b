import { columnLetters } from '../../base/notice';
import { nameKey } from '../../base/wording';
import { columnKeyOf, headerOf, isLabelKey } from '../../portfolio/columns';
import type { Side } from '../../portfolio/portfolio';
import { categoryOf } from '../../portfolio/spellings';
import type { Mapping } from '../../scenario/mapping';
import { parseTyped } from '../cells/numbers';
import type { Cell } from '../formats/sheet';
import { recognise } from './headers';
import { hasColumn, type Table, type TableColumn } from './table';

/** What each header is, by the mapping or else by its own words. A repeat follows the first unless it has a choice of its own. */
export function columnsOf(headers: string[], mapping: Mapping): TableColumn[] {
  const seen = new Set<string>();
  return headers.flatMap((header, index) => {
    if (!header) return [];
    const found = recognise(header);
    const id = seen.has(nameKey(header)) ? `${found.label} (${columnLetters(index)})` : found.label;
    if (found.month === null) seen.add(nameKey(header));
    return [withChoice({ ...found, index, header, id, mapped: false }, mapping)];
  });
}

export function withChoice(column: TableColumn, { columns, scales }: Mapping): TableColumn {
  const chosen = <Choice>(choices: Choice[], nameOf: (choice: Choice) => string) =>
    [column.id, column.label]
      .map((name) => choices.findLast((one) => nameKey(nameOf(one)) === nameKey(name)))
      .find(Boolean);
  const scale = chosen(scales, (one) => one.column)?.scale;
  const to = chosen(columns, ({ from }) => from)?.to;
  if (to === undefined) return { ...column, scale };
  return { ...column, scale, key: to === null ? undefined : columnKeyOf(to), mapped: true };
}

/** The mapping's values for all rows, as columns. One that the file has after all is left to the file. */
export function withConstants(table: Table, { constants = [] }: Mapping): Table {
  return constants.reduce<Table>((last, { column, value }) => {
    const key = columnKeyOf(column);
    if (!key || !value.trim() || hasColumn(last, key)) return last;
    if (key === 'side') return { ...last, side: categoryOf(key, value) as Side | undefined };
    // It was typed on its own, so the file's decimal separator does not bear on it.
    const written = isLabelKey(key) ? null : parseTyped(value);
    const constant: Cell = !written
      ? value
      : written.mark
        ? { kind: 'percent', value: written.value, text: value }
        : written.value;
    const header = `${headerOf(key)} (one value for all rows)`;
    const index = last.columns[0]?.index ?? 0;
    return {
      ...last,
      columns: [
        ...last.columns,
        { ...recognise(headerOf(key)), key, header, id: header, index, mapped: true, constant },
      ],
    };
  }, table);
}
