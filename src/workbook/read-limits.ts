import { listText, nameKey, numberText, quoted } from '../base/wording';
import { limitFaults } from '../portfolio/custom-limits';
import type { CustomLimit, Group, Portfolio } from '../portfolio/portfolio';
import type { At, CellReader } from './cell-reader';
import { nearMiss } from './headers';
import { isBlank, isDash, textOf, type Sheet } from './sheet';

const HEADERS = {
  name: 'name',
  group: 'group',
  weight: 'weight',
  relativeTo: 'relative_to',
  relativeWeight: 'relative_weight',
  min: 'min',
  max: 'max',
} as const satisfies Record<keyof CustomLimit, string>;

export const LIMIT_HEADERS = Object.values(HEADERS);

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
  const columnOf = (part: keyof CustomLimit) => keys[headerRow].indexOf(nameKey(HEADERS[part]));
  return rows.flatMap((line, row): PlacedLimit[] => {
    if (row <= headerRow || (isBlank(line[columnOf('group')]) && line.filter((cell) => !isBlank(cell)).length <= 1))
      return [];
    const at = (part: keyof CustomLimit) => ({ sheet: sheet.name, row, column: Math.max(0, columnOf(part)) });
    const faultsBefore = cells.fileFaults;
    const text = (part: keyof CustomLimit) => cells.text(line[columnOf(part)], at(part), HEADERS[part]) ?? null;
    const group = (part: 'group' | 'relativeTo') => {
      const written = text(part);
      const parsed = written === null ? null : parseGroup(written);
      if (!parsed && (written !== null || part === 'group')) {
        cells.fault(
          `${HEADERS[part]} holds ${quoted(written ?? '')}. Write all, or tests such as Group=Loans|Leases; Rate Type Descr=Floating.`,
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
