import { listText, nameKey, numberText, quoted } from '../../base/wording';
import { LIMIT_COLUMNS, LIMIT_HEADERS, limitFaults } from '../../portfolio/custom-limits';
import type { CustomLimit, Group, Portfolio } from '../../portfolio/portfolio';
import type { At, CellReader } from '../cells/cell-reader';
import { isBlank, isDash, textOf, type Sheet } from '../formats/sheet';
import { nearMiss } from '../tables/headers';

export interface PlacedLimit {
  limit: CustomLimit;
  at: (part: keyof CustomLimit) => At;
}

function parseGroup(text: string): Group | null {
  if (nameKey(text) === 'all') return [];
  const tests = text
    .split(';')
    .filter((test) => test.trim())
    .map((test) => /^([^=<>!]+)=(.*)$/s.exec(test));
  if (tests.length === 0 || !tests.every((test) => test !== null)) return null;
  return tests.map(([, column, values]) => ({
    column: column.trim(),
    values: values.split('|').map((value) => value.trim()),
  }));
}

export function readLimits(sheet: Sheet, cells: CellReader): PlacedLimit[] {
  const rows = Array.from(sheet.rows.slice(0, 1000), (row) => Array.from(row ?? []));
  const keys = rows.map((row) => row.map((cell) => nameKey(textOf(cell)).replace(/^(min|max)imum$/, '$1')));
  const headerRow = keys.findIndex((row) => row.includes('group'));
  if (headerRow < 0) {
    const fix = `Give it the columns ${listText(LIMIT_HEADERS, 7)}, or rename the sheet if it is not for the plan.`;
    if (rows.some((row) => !row.every(isBlank)))
      cells.fault(`The Limits sheet has no group column. ${fix}`, sheet.name);
    return [];
  }
  keys[headerRow].forEach((key, column) => {
    const [header, at] = [textOf(rows[headerRow][column]), { sheet: sheet.name, row: headerRow, column }];
    const near = nearMiss(header, LIMIT_HEADERS);
    if (key === '') return;
    if (keys[headerRow].indexOf(key) < column)
      cells.fault(`${quoted(header)} stands twice on the Limits sheet. Delete one.`, at);
    else if (LIMIT_HEADERS.some((known) => nameKey(known) === key)) return;
    else if (near) cells.fault(`${quoted(header)} is not a column of the Limits sheet. Did you mean ${near}?`, at);
    else cells.note('warning', `${quoted(header)} is not a column of the Limits sheet, so it is ignored.`, at);
  });
  const columnOf = (part: keyof CustomLimit) => keys[headerRow].indexOf(nameKey(LIMIT_COLUMNS[part]));
  return rows.flatMap((line, row): PlacedLimit[] => {
    if (row <= headerRow || (isBlank(line[columnOf('group')]) && line.filter((cell) => !isBlank(cell)).length <= 1))
      return [];
    const at = (part: keyof CustomLimit) => ({ sheet: sheet.name, row, column: Math.max(0, columnOf(part)) });
    const faultsBefore = cells.fileFaults;
    const text = (part: keyof CustomLimit) => cells.text(line[columnOf(part)], at(part), LIMIT_COLUMNS[part]) ?? null;
    const group = (part: 'group' | 'relativeTo') => {
      const written = text(part);
      const parsed = written === null ? null : parseGroup(written);
      if (!parsed && (written !== null || part === 'group')) {
        cells.fault(
          `${LIMIT_COLUMNS[part]} holds ${quoted(written ?? '')}. Write all, or tests such as Group=Loans|Leases; Rate Type Descr=Floating.`,
          at(part),
        );
      }
      return parsed;
    };
    const bound = (part: 'min' | 'max') => {
      const cell = line[columnOf(part)];
      if (isDash(cell))
        cells.note('warning', `A dash in ${part} is read as 0. Leave the cell blank for no bound.`, at(part));
      const written = cells.number(cell, at(part), part);
      if (written?.mark && isBlank(line[columnOf('relativeTo')])) {
        cells.fault(
          `${part} is the percentage ${textOf(cell)}, but the limit has no relative_to. Name the group that it is a share of.`,
          at(part),
        );
      }
      return written
        ? written.value / (!written.mark && textOf(rows[headerRow][columnOf(part)]).includes('%') ? 100 : 1)
        : null;
    };
    const limit = {
      name: text('name') ?? `Limit in row ${row + 1}`,
      group: group('group') ?? [],
      weight: text('weight'),
      relativeTo: group('relativeTo'),
      relativeWeight: text('relativeWeight'),
      min: bound('min'),
      max: bound('max'),
    };
    if (cells.fileFaults > faultsBefore) return [];
    if (limit.min === null && limit.max === null)
      cells.fault(`Limit ${quoted(limit.name)} has neither min nor max. Give one, or delete the row.`, at('max'));
    if (limit.relativeTo && !limit.weight && (limit.max ?? 0) > 10) {
      cells.note(
        'warning',
        `max is ${numberText(limit.max ?? 0)} times the relative_to group. If it is a percentage, write it with the % sign.`,
        at('max'),
      );
    }
    return [{ limit, at }];
  });
}

/** The faults that show only against the portfolio, each at its cell. Warnings come with every plan instead. */
export function checkLimits(placed: PlacedLimit[], portfolio: Portfolio, cells: CellReader): void {
  placed.forEach(({ limit, at }, index) => {
    for (const { level, message, part } of limitFaults(portfolio, limit, portfolio.limits.slice(0, index))) {
      if (level === 'error') cells.fault(message, at(part));
    }
  });
}
