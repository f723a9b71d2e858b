import { InputError, isError, type Notice } from '../base/notice';
import { groupBy } from '../base/series';
import { listText, nameKey, plural, quoted } from '../base/wording';
import { inputFaults } from '../checks/input-faults';
import { isLabelKey } from '../portfolio/columns';
import { nameAggregates } from '../portfolio/names';
import { rowsNotice } from '../portfolio/places';
import type { Portfolio } from '../portfolio/portfolio';
import { mostRows, tooManyRows } from '../portfolio/size-limits';
import { NO_MAPPING, type Mapping } from '../scenario/mapping';
import type { Origin } from '../scenario/project';
import { workbookSettings, type SettingKey, type Settings } from '../scenario/settings';
import { CellReader, type At } from './cells/cell-reader';
import { settleDecimal } from './cells/numbers';
import { ValueReader } from './cells/value-reader';
import { checkColumns, checkRequiredColumns, knownColumns, noteUnusedColumns } from './checks/columns';
import { settleSigns } from './checks/signs';
import { MAX_ROWS, TOO_MUCH_TO_READ, type Sheet, type Source } from './formats/sheet';
import { mappingView, type MappingView } from './mapping-view';
import { mergeRows } from './merging/merge';
import { checkLimits, readLimits } from './sheets/limits';
import { readMonthly } from './sheets/monthly';
import { readRows } from './sheets/portfolio';
import { checkSettings, readSettings } from './sheets/settings';
import { findSideSheets } from './tables/side-sheets';
import { findTable, isPortfolio, likeness, type Table } from './tables/table';

export interface ReadOptions {
  mapping?: Mapping;
  /** Settings that will be laid over the workbook's, and so decide what is a fault. */
  settings?: Partial<Settings>;
  /** `share` is null while a stage cannot tell how far it is. */
  onProgress?: (stage: string, share: number | null) => void;
}

export type Reading = { view: MappingView } & (
  | { portfolio: Portfolio; origin: Omit<Origin, 'fileName' | 'hash'> }
  /** `mappable` says that the mapping step can mend every fault. */
  | { portfolio?: undefined; faults: Notice[]; mappable: boolean }
);

/** Throws InputError for a file that cannot be read at all. */
export function readWorkbook(source: Source, options: ReadOptions = {}): Reading {
  const { mapping = NO_MAPPING, onProgress } = options;
  const cells = new CellReader();
  const values = new ValueReader(cells, mapping);
  let table = choosePortfolio(source.previews, mapping, cells);
  const view = () => mappingView(source.previews, table, mapping, cells, values);
  const failure = () => ({
    view: view(),
    // A warning often explains an error: a column that was not recognised, or a row that reads like a total.
    faults: [...cells.notices.filter(isError), ...cells.notices.filter(({ level }) => level === 'warning')],
    mappable: cells.fileFaults === 0,
  });
  const sideNames = findSideSheets(
    source.previews.filter((sheet) => sheet !== table.sheet),
    cells,
  );
  const sideSheet = (sheets: Sheet[], role: keyof typeof sideNames) =>
    sheets.find(({ name }) => name === sideNames[role]);
  const settleFrom = (sheets: Sheet[]) =>
    (cells.decimal =
      mapping.decimal ??
      settleDecimal(
        numberTexts(
          table,
          sheets.filter(({ name }) => Object.values(sideNames).includes(name)),
        ),
      ));
  const sourceColumns = () =>
    knownColumns(table).map(({ key, month, header, index }) => ({ key, month, header, index }));

  settleFrom(source.previews);
  checkRequiredColumns(table, cells);
  if (!isPortfolio(table) || cells.questions.has('columns')) return failure();

  // Counting rows comes before parsing them, so that too large a file is refused at once.
  const previewSettings = sideSheet(source.previews, 'Settings');
  const early = workbookSettings({
    columns: sourceColumns(),
    settings: previewSettings ? readSettings(previewSettings, new CellReader()) : {},
  });
  const { horizon } = { ...early, ...options.settings };
  const refuseSize = () => cells.fault(tooManyRows(horizon), table.sheet.name, 'merge');
  if (source.exceeds(table.sheet.name, (mapping.aggregateBy ? MAX_ROWS : mostRows(horizon)) + table.headerRow + 1)) {
    if (mapping.aggregateBy) throw new InputError(TOO_MUCH_TO_READ);
    refuseSize();
    return failure();
  }

  onProgress?.('Opening the sheets', null);
  const sheets = source.load([table.sheet.name, ...Object.values(sideNames)]);
  const whole = sheets.find(({ name }) => name === table.sheet.name) ?? table.sheet;
  table = findTable(whole, { ...mapping, headers: [], headerRow: table.headerRow + 1 });
  settleFrom(sheets);
  checkColumns(table, cells);
  const { aggregates, otherColumns, leftOut } = readRows(table, cells, values, (share) =>
    onProgress?.('Reading the rows', share),
  );
  const [monthly, settings, limits] = (['Monthly', 'Settings', 'Limits'] as const).map((role) =>
    sideSheet(sheets, role),
  );
  const placedLimits = limits ? readLimits(limits, cells) : [];
  const settingPlaces = new Map<SettingKey, At>();
  let portfolio: Portfolio = {
    sheet: whole.name,
    columns: sourceColumns(),
    otherColumns,
    aggregates,
    rest: monthly ? readMonthly(monthly, cells) : {},
    settings: settings ? readSettings(settings, cells, settingPlaces) : {},
    limits: placedLimits.map(({ limit }) => limit),
  };
  if (aggregates.length === 0)
    cells.fault('The table has headers but no rows. Add one row for each aggregate.', whole.name);
  const repeats = nameAggregates(aggregates);
  const own = workbookSettings(portfolio);
  const planned = { ...own, ...options.settings };
  noteUnusedColumns(table, portfolio, cells);
  if (!cells.questions.has('values')) checkLimits(placedLimits, portfolio, cells);
  if (!cells.failed) checkSettings(settingPlaces, portfolio, planned, cells);
  addCrossChecks(portfolio, planned, own.horizon, cells);
  if (cells.failed) return failure();

  if (mapping.aggregateBy) {
    onProgress?.('Merging rows', null);
    portfolio = mergeRows(portfolio, mapping.aggregateBy, planned);
    const apart =
      'Rows stay apart where they differ in side, Optimize, HQLA level, floating or fixed, having a maturity, bearing interest, or a column that a limit tests.';
    cells.note(
      'info',
      `${plural(aggregates.length, 'row')} were merged into ${plural(portfolio.aggregates.length, 'aggregate')}. ${apart}`,
      whole.name,
    );
  } else {
    cells.notices.push(
      ...rowsNotice(
        portfolio,
        'warning',
        repeats,
        'name',
        'Names repeat. Every row is read, and the later ones are numbered on screen; check that none is doubled.',
      ),
    );
  }
  if (portfolio.aggregates.length > mostRows(horizon)) {
    refuseSize();
    return failure();
  }
  const omitted = [...groupBy(leftOut, ({ reason }) => reason)].map(
    ([reason, rows]) =>
      `row ${listText(
        rows.map(({ row }) => String(row)),
        8,
      )} as ${reason}`,
  );
  if (omitted.length > 0) cells.note('info', `Left out: ${omitted.join('; ')}.`, whole.name);
  if (planned.horizon !== 12 && (portfolio.settings.horizon ?? options.settings?.horizon) === undefined) {
    cells.note(
      'info',
      `The horizon is ${plural(planned.horizon, 'month')}, as far as the monthly columns go. The horizon setting changes it.`,
      whole.name,
    );
  }
  for (const remark of source.remarks) cells.note('warning', remark);
  const origin = { headerRow: table.headerRow + 1, rowsRead: aggregates.length, leftOut, notices: cells.notices };
  return { portfolio, origin, view: view() };
}

/** Contradictions between cells, listed with the bad cells unless one of those caused them. */
function addCrossChecks(portfolio: Portfolio, settings: Settings, ownHorizon: number, cells: CellReader): void {
  const rowOf = ({ sheet, cell }: Notice) => `${sheet}!${cell?.replace(/\D/g, '') ?? ''}`;
  const faultyRows = new Set(cells.notices.filter(isError).map(rowOf));
  const columnsAreSound =
    cells.questions.size === 0 && cells.notices.filter(isError).every(({ sheet }) => sheet === portfolio.sheet);
  const found = [...settleSigns(portfolio), ...(columnsAreSound ? inputFaults(portfolio, settings, ownHorizon) : [])];
  for (const notice of found.filter((one) => !faultyRows.has(rowOf(one))).slice(0, 500)) {
    cells.notices.push(notice);
    if (isError(notice)) cells.fileFaults++;
  }
}

function choosePortfolio(sheets: Sheet[], mapping: Mapping, cells: CellReader): Table {
  const chosen = sheets.find(({ name }) => name === mapping.sheet);
  if (chosen) return findTable(chosen, mapping);
  if (sheets.length === 0)
    throw new InputError('The workbook has no sheets. Save the portfolio again, or start from the template.');
  const tables = sheets.map((sheet) => findTable(sheet, mapping));
  const visible = tables.filter(({ sheet }) => !sheet.hidden);
  const complete = visible.filter(isPortfolio);
  const named = visible.find(({ sheet }) => nameKey(sheet.name) === 'portfolio');
  const names = (some: Table[]) => listText(some.map(({ sheet }) => quoted(sheet.name)));
  if (complete.length > 1 && named && isPortfolio(named)) {
    cells.note(
      'info',
      `Other sheets also look like a portfolio, and are ignored: ${names(complete.filter((table) => table !== named))}.`,
      named.sheet.name,
    );
    return named;
  }
  if (complete.length > 1) {
    cells.fault(
      `The sheets ${names(complete)} each look like the portfolio. Name the right one Portfolio, or pick it in the mapping step.`,
      undefined,
      'columns',
    );
  } else if (complete.length === 0 && tables.some(isPortfolio)) {
    cells.fault(
      `Only the hidden sheet ${names(tables.filter(isPortfolio))} looks like the portfolio. Unhide it, or pick it in the mapping step.`,
      undefined,
      'columns',
    );
  }
  return (
    complete[0] ??
    named ??
    (visible.length > 0 ? visible : tables).reduce((a, b) => (likeness(b) > likeness(a) ? b : a))
  );
}

/** The texts that may be numbers, which between them show the file's decimal separator. */
function* numberTexts(table: Table, sideSheets: Sheet[]): Generator<string> {
  const numeric = knownColumns(table).filter(({ key }) => !isLabelKey(key));
  for (const row of table.sheet.rows.slice(table.headerRow + 1)) {
    for (const { index } of numeric) {
      const cell = row?.[index];
      if (typeof cell === 'string') yield cell;
    }
  }
  for (const { rows } of sideSheets) yield* rows.flat().filter((cell) => typeof cell === 'string');
}
