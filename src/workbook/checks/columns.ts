import { cellName } from '../../base/notice';
import { groupBy, series } from '../../base/series';
import { listText, nameKey, quoted } from '../../base/wording';
import { COLUMNS, headerOf } from '../../portfolio/columns';
import type { Portfolio } from '../../portfolio/portfolio';
import { MAX_HORIZON } from '../../portfolio/size-limits';
import type { CellReader } from '../cells/cell-reader';
import type { KnownColumn } from '../cells/value-reader';
import { canHold, suggestColumn } from '../tables/suggestions';
import { hasColumn, type Table, type TableColumn } from '../tables/table';

export const knownColumns = ({ columns }: Table): KnownColumn[] =>
  columns.filter((column): column is KnownColumn => column.key !== undefined);

const headerCell = ({ sheet, headerRow }: Table, { index }: TableColumn) => ({
  sheet: sheet.name,
  row: headerRow,
  column: index,
});

export function checkRequiredColumns(table: Table, cells: CellReader): void {
  const found = listText(
    table.columns.map(({ header }) => quoted(header)),
    4,
  );
  const lacks = (what: string, key: 'opening' | 'side') => {
    const near = table.columns.find((column) => !column.key && suggestColumn(column) === key);
    const hint = near
      ? `Is it ${quoted(near.header)}? `
      : found
        ? `Row ${table.headerRow + 1} has ${found}. `
        : 'The sheet is empty. ';
    const fix = 'Add or rename the column, map your headers, or start from the template.';
    cells.fault(
      `The portfolio table has no column for ${what}. ${hint}${fix}`,
      near ? headerCell(table, near) : table.sheet.name,
      'columns',
    );
  };
  if (!hasColumn(table, 'opening')) lacks('the opening amount (OUTSANDING_CUT_OFF, or outstanding)', 'opening');
  if (!hasColumn(table, 'side', 'sign')) lacks('the side (PDC Descr, or A_L)', 'side');
}

/** Repeated columns, and months that are missing or not possible. */
export function checkColumns(table: Table, cells: CellReader): void {
  const known = knownColumns(table);
  for (const same of groupBy(known, ({ key, month }) => headerOf(key, month)).values()) {
    if (same.length === 1) continue;
    const places = listText(
      same.map(({ header, index }) => `${cellName(table.headerRow, index)} (${quoted(header)})`),
      6,
    );
    const message = `${places} all stand for ${headerOf(same[0].key, same[0].month)}. Delete or rename all but one.`;
    cells.fault(
      message.replace(' all stand', same.length === 2 ? ' both stand' : ' all stand'),
      headerCell(table, same[1]),
      'columns',
    );
  }
  for (const [key, family] of groupBy(known, (column) => column.key)) {
    const most = key === 'repay' ? 999 : MAX_HORIZON;
    const unfit = family.find(({ month }) => !canHold(key, month));
    const outside = family.find(({ month }) => month !== null && (month < 1 || month > most));
    const months = family.map(({ month }) => month);
    const missing = series(Math.max(...months.map(Number)), (t) => t + 1).filter((month) => !months.includes(month));
    if (unfit) {
      const fix =
        unfit.month === null
          ? `Give one column a month: ${headerOf(key)}`
          : `It cannot vary by month: give one ${headerOf(key)} column.`;
      cells.fault(
        `${quoted(unfit.header)} cannot be read as ${headerOf(key)}. ${fix}`,
        headerCell(table, unfit),
        'columns',
      );
    } else if (outside) {
      const message = `${quoted(outside.header)} names month ${outside.month}, but months run from 1 to the limit of ${most}. Remove the column.`;
      cells.fault(message, headerCell(table, outside));
    } else if (missing.length > 0 && !months.includes(null) && key !== 'repay') {
      const names = listText(missing.map((month) => headerOf(key, month)));
      cells.fault(
        `The monthly columns skip ${names}. Add what is missing, or correct its header.`,
        headerCell(table, family[0]),
      );
    }
  }
  const unclear = table.columns.filter(({ underHeading, key, mapped }) => underHeading && !key && !mapped);
  for (const [column] of groupBy(unclear, ({ label }) => label).values()) {
    const fix = 'Name the heading after a monthly column such as growth, clear it if they are the baseline, or map it.';
    cells.fault(
      `The months under ${quoted(column.stem)} could be any monthly column. ${fix}`,
      headerCell(table, column),
      'columns',
    );
  }
  const amounts = known.filter(({ key }) => COLUMNS[key].kind === 'amount');
  const scaled = amounts.find(({ magnitude }) => magnitude);
  if (scaled && amounts.some(({ magnitude }) => magnitude !== scaled.magnitude)) {
    const message = `${quoted(scaled.header)} names a unit that other amount columns do not. Nothing is rescaled, so check that all amounts share one unit.`;
    cells.note('warning', message, headerCell(table, scaled));
  }
}

/** An extra column that looks like one of ours is probably meant to count. */
export function noteUnusedColumns(
  table: Table,
  { limits, aggregates, otherColumns }: Portfolio,
  cells: CellReader,
): void {
  const used = limits.flatMap(({ group, relativeTo, weight, relativeWeight }) =>
    [...[...group, ...(relativeTo ?? [])].map(({ column }) => column), weight ?? '', relativeWeight ?? ''].map(nameKey),
  );
  const extras = table.columns.filter(({ key, mapped, header }) => !key && !mapped && !used.includes(nameKey(header)));
  const unused: string[] = [];
  const suggested = new Set<string>();
  for (const [column] of groupBy(extras, ({ label }) => label).values()) {
    const at = otherColumns.indexOf(column.header);
    const holdsNumbers = aggregates.some(({ other }) => typeof other[at] === 'number');
    if (holdsNumbers) unused.push(quoted(column.label));
    const key = suggestColumn(column, !holdsNumbers);
    if (!key || key === 'name' || suggested.has(key)) continue;
    const byMonth =
      column.month === null && COLUMNS[key].months && /\d$/.test(column.stem)
        ? `, or by month ${headerOf(key, 1)}`
        : '';
    if (!byMonth && table.columns.some((other) => other.key === key && other.month === column.month)) continue;
    suggested.add(key);
    const name = headerOf(key, column.month);
    const message = `${quoted(column.header)} is not a column of the model, so it is kept for grouping only. Did you mean ${name}${byMonth}? If so, rename or map it.`;
    cells.note('warning', message, headerCell(table, column));
  }
  if (unused.length > 0)
    cells.note(
      'info',
      `These columns hold numbers that the model does not use: ${listText(unused, 8)}.`,
      table.sheet.name,
    );
}
