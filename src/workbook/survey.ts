import { NO_MAPPING, type Mapping } from '../scenario/mapping';
import { workbookSettings, type Settings } from '../scenario/settings';
import { fileDecimal } from './cells/file-decimal';
import type { Decimal } from './cells/numbers';
import { checkRequiredColumns } from './checks/columns';
import { Findings, type Staged } from './findings';
import type { Sheet, Source } from './formats/sheet';
import type { ReadOptions, SheetReader } from './sheets/reader';
import { SHEET_READERS } from './sheets/registry';
import { settingsSheet } from './sheets/settings';
import { choosePortfolio } from './tables/choose';
import { findSideSheets } from './tables/side-sheets';
import { sourceColumns, type Table } from './tables/table';

/** Where everything is, as far as the first rows of each sheet show. */
export interface Layout {
  /** One, or one for each part of the balance sheet. */
  tables: Table[];
  sideSheets: Map<SheetReader, string>;
  decimal: Decimal | null;
}

export const sideSheetsIn = (sheets: Sheet[], names: Layout['sideSheets']): Sheet[] =>
  sheets.filter(({ name }) => [...names.values()].includes(name));

/** Throws InputError. */
export function survey({ previews }: Source, mapping: Mapping): Staged<Layout> {
  const found = new Findings();
  const tables = found.take(choosePortfolio(previews, mapping));
  const others = previews.filter(({ name }) => tables.every(({ sheet }) => sheet.name !== name));
  const sideSheets = found.take(findSideSheets(others, SHEET_READERS));
  found.addAll(tables.flatMap(checkRequiredColumns));
  return found.with({ tables, sideSheets, decimal: fileDecimal(tables, sideSheetsIn(previews, sideSheets), mapping) });
}

/** The settings that the plan will have, before the sheets are read in full. */
export function earlySettings({ previews }: Source, { tables, sideSheets }: Layout, options: ReadOptions): Settings {
  const sheet = previews.find(({ name }) => name === sideSheets.get(settingsSheet));
  const settings =
    sheet && settingsSheet.read(sheet, { mapping: NO_MAPPING, decimal: null, asOf: null }).value.parts.settings;
  return { ...workbookSettings({ columns: sourceColumns(tables), settings: settings ?? {} }), ...options.settings };
}
