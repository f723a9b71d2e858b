import { nameAggregates } from '../portfolio/names';
import type { Aggregate, Portfolio } from '../portfolio/portfolio';
import { NO_MAPPING } from '../scenario/mapping';
import { fileDecimal } from './cells/file-decimal';
import { checkColumns } from './checks/columns';
import { Findings, type Staged } from './findings';
import type { Source } from './formats/sheet';
import { readRows, type LeftOut } from './sheets/portfolio';
import type { ReadOptions, SheetContent } from './sheets/reader';
import { sideSheetsIn, type Layout } from './survey';
import { findTable, sourceColumns } from './tables/table';

/** The portfolio as its sheets give it, before the checks that need all of them. */
export interface Draft {
  layout: Layout;
  portfolio: Portfolio;
  leftOut: LeftOut[];
  /** Rows whose name an earlier row has too. */
  repeats: Aggregate[];
  checks: NonNullable<SheetContent['check']>[];
}

export function readSheets(source: Source, surveyed: Layout, options: ReadOptions): Staged<Draft> {
  const { mapping = NO_MAPPING, onProgress } = options;
  const { sideSheets } = surveyed;
  const found = new Findings();
  onProgress?.('Opening the sheets', null);
  const sheets = source.load([surveyed.table.sheet.name, ...sideSheets.values()]);
  const whole = sheets.find(({ name }) => name === surveyed.table.sheet.name) ?? surveyed.table.sheet;
  const table = findTable(whole, { ...mapping, headers: [], headerRow: surveyed.table.headerRow + 1 });
  const decimal = fileDecimal(table, sideSheetsIn(sheets, sideSheets), mapping);
  const context = { ...options, mapping, decimal };
  found.addAll(checkColumns(table));
  const { aggregates, otherColumns, leftOut } = found.take(readRows(table, context));
  const contents = [...sideSheets].flatMap(([reader, name]) =>
    sheets.filter((sheet) => sheet.name === name).map((sheet) => found.take(reader.read(sheet, context))),
  );
  const portfolio = contents.reduce<Portfolio>((all, { parts }) => ({ ...all, ...parts }), {
    sheet: whole.name,
    columns: sourceColumns(table),
    otherColumns,
    aggregates,
    rest: {},
    settings: {},
    limits: [],
  });
  if (aggregates.length === 0)
    found.fault('The table has headers but no rows. Add one row for each aggregate.', whole.name);
  return found.with({
    layout: { table, sideSheets, decimal },
    portfolio,
    leftOut,
    repeats: nameAggregates(aggregates),
    checks: contents.flatMap(({ check }) => check ?? []),
  });
}
