import { COLUMNS } from '../../portfolio/columns';
import type { DateOrder, Mapping } from '../../scenario/mapping';
import { orderShownBy, sixDigitsShownBy } from '../cells/dates';
import { decimalShownBy, type Decimal } from '../cells/numbers';
import { textOf, type RowStream } from '../formats/sheet';
import { knownColumns, type Table } from '../tables/table';

const SURVEYED_ROWS = 2000;

/** What the whole tape is read under. */
export interface Conventions {
  decimal: Decimal | null;
  /** By column; none where its dates need no order, or nothing shows it. */
  orders: Map<number, DateOrder>;
  /** The columns whose first telling date is YYYYMM. */
  yearMonths: Set<number>;
}

/** Reads on past the first rows only while a date or a number could still be taken two ways. */
export function settleConventions(
  table: Table,
  rows: RowStream,
  mapping: Mapping,
  fileDecimal: Decimal | null,
): Conventions {
  const known = knownColumns(table).filter(({ constant }) => constant === undefined);
  const dates = known.filter(({ key }) => COLUMNS[key].kind === 'date').map(({ index }) => index);
  const numeric = known.filter(({ key }) => ['amount', 'share'].includes(COLUMNS[key].kind)).map(({ index }) => index);
  const orders = new Map<number, DateOrder>();
  const unsettled = new Set<number>();
  const sixDigits = new Map<number, ReturnType<typeof sixDigitsShownBy>>();
  let decimal = mapping.decimal ?? fileDecimal;
  let isDecimalOpen = false;
  rows((line, row) => {
    if (row <= table.headerRow) return true;
    for (const index of mapping.dates ? [] : dates) {
      const shown = !orders.has(index) && typeof line[index] === 'string' && orderShownBy(textOf(line[index]));
      if (shown === 'either') unsettled.add(index);
      else if (shown && orders.set(index, shown)) unsettled.delete(index);
    }
    for (const index of mapping.dates === 'yymmdd' ? [] : dates) {
      const shown = (sixDigits.get(index) ?? 'either') === 'either' && sixDigitsShownBy(line[index]);
      if (shown) sixDigits.set(index, shown);
    }
    for (const index of decimal ? [] : numeric) {
      const shown = typeof line[index] === 'string' && decimalShownBy(textOf(line[index]));
      if (shown === 'either') isDecimalOpen = true;
      else if (shown) decimal = shown;
    }
    return (
      row < SURVEYED_ROWS ||
      unsettled.size > 0 ||
      (isDecimalOpen && !decimal) ||
      [...sixDigits.values()].includes('either')
    );
  });
  // One system wrote all the columns, so one that shows its order speaks for those that do not.
  const shown = new Set(orders.values());
  const fallback =
    mapping.dates ?? (shown.size === 1 ? [...shown][0] : table.sheet.from1904 ? 'serial-1904' : undefined);
  for (const index of dates) if (fallback && !orders.has(index)) orders.set(index, fallback);
  return { decimal, orders, yearMonths: new Set(dates.filter((index) => sixDigits.get(index) === 'yyyymm')) };
}
