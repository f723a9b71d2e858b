import { InputError } from '../../base/notice';
import { listText, nameKey, quoted } from '../../base/wording';
import type { Mapping } from '../../scenario/mapping';
import { Findings, type Staged } from '../findings';
import type { Sheet } from '../formats/sheet';
import { findTable, isPortfolio, likeness, type Table } from './table';

/** The sheet and header row that hold the portfolio, or come nearest to it. Throws InputError. */
export function choosePortfolio(sheets: Sheet[], mapping: Mapping): Staged<Table> {
  const found = new Findings();
  const chosen = sheets.find(({ name }) => name === mapping.sheet);
  if (chosen) return found.with(findTable(chosen, mapping));
  if (sheets.length === 0)
    throw new InputError('The workbook has no sheets. Save the portfolio again, or start from the template.');
  const tables = sheets.map((sheet) => findTable(sheet, mapping));
  const visible = tables.filter(({ sheet }) => !sheet.hidden);
  const complete = visible.filter(isPortfolio);
  const named = visible.find(({ sheet }) => nameKey(sheet.name) === 'portfolio');
  const names = (some: Table[]) => listText(some.map(({ sheet }) => quoted(sheet.name)));
  if (complete.length > 1 && named && isPortfolio(named)) {
    found.note(
      'info',
      `Other sheets also look like a portfolio, and are ignored: ${names(complete.filter((table) => table !== named))}.`,
      named.sheet.name,
    );
    return found.with(named);
  }
  if (complete.length > 1) {
    found.fault(
      `The sheets ${names(complete)} each look like the portfolio. Name the right one Portfolio, or pick it in the mapping step.`,
      undefined,
      { about: 'columns' },
    );
  } else if (complete.length === 0 && tables.some(isPortfolio)) {
    found.fault(
      `Only the hidden sheet ${names(tables.filter(isPortfolio))} looks like the portfolio. Unhide it, or pick it in the mapping step.`,
      undefined,
      { about: 'columns' },
    );
  }
  return found.with(
    complete[0] ??
      named ??
      (visible.length > 0 ? visible : tables).reduce((a, b) => (likeness(b) > likeness(a) ? b : a)),
  );
}
