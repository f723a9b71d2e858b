import { nameAggregates } from '../portfolio/names';
import type { Aggregate, Portfolio } from '../portfolio/portfolio';
import { NO_MAPPING } from '../scenario/mapping';
import type { Settings } from '../scenario/settings';
import { fileDecimal } from './cells/file-decimal';
import { checkColumns, checkRequiredColumns } from './checks/columns';
import { settleCategories } from './checks/own-categories';
import { Findings, type Staged } from './findings';
import type { Source } from './formats/sheet';
import { readRows, type LeftOut } from './sheets/portfolio';
import type { ReadOptions, SheetContent } from './sheets/reader';
import { sideSheetsIn, type Layout } from './survey';
import { tablesOn } from './tables/arrange';
import { onCalendar } from './tables/month-headers';
import { columnFor, sourceColumns } from './tables/table';

/** The portfolio as its sheets give it, before the checks that need all of them. */
export interface Draft {
  layout: Layout;
  portfolio: Portfolio;
  leftOut: LeftOut[];
  /** Rows whose name an earlier row has too. */
  repeats: Aggregate[];
  checks: NonNullable<SheetContent['check']>[];
}

export function readSheets(
  source: Source,
  surveyed: Layout,
  { as_of: asOf }: Settings,
  options: ReadOptions,
): Staged<Draft> {
  const { mapping = NO_MAPPING, onProgress } = options;
  const { sideSheets } = surveyed;
  const found = new Findings();
  onProgress?.('Opening the sheets', null);
  const headerRows = new Map(surveyed.tables.map(({ sheet, headerRow }) => [sheet.name, headerRow + 1]));
  const sheets = source.load([...headerRows.keys(), ...sideSheets.values()]);
  const named = (name: string) => sheets.filter((sheet) => sheet.name === name);
  const tables = [...headerRows].flatMap(([name, headerRow]) =>
    named(name).flatMap((sheet) =>
      tablesOn(sheet, { ...mapping, headers: [], headerRow }).map((table) => onCalendar(table, asOf)),
    ),
  );
  const [{ sheet: first }] = tables;
  const decimal = fileDecimal(tables, sideSheetsIn(sheets, sideSheets), mapping);
  const context = { ...options, mapping, decimal, asOf };
  found.addAll(tables.flatMap((table) => [...checkRequiredColumns(table), ...checkColumns(table)]));
  const { aggregates, otherColumns, leftOut } = found.take(readRows(tables, context));
  const contents = [...sideSheets].flatMap(([reader, name]) =>
    named(name).map((sheet) => found.take(reader.read(sheet, context))),
  );
  const whole = contents.reduce<Portfolio>((all, { parts }) => ({ ...all, ...parts }), {
    sheet: first.name,
    columns: sourceColumns(tables),
    otherColumns,
    aggregates,
    rest: {},
    settings: {},
    limits: [],
  });
  if (aggregates.length === 0)
    found.fault('The table has headers but no rows. Add one row for each aggregate.', first.name);
  const repeats = nameAggregates(aggregates);
  const portfolio = found.take(settleCategories(whole, Boolean(columnFor(tables[0], 'basel_category')?.mapped)));
  return found.with({
    layout: { tables, sideSheets, decimal },
    portfolio,
    leftOut,
    repeats,
    checks: contents.flatMap(({ check }) => check ?? []),
  });
}
