import { nameKey, quoted } from '../../base/wording';
import { ELSE_COLUMNS } from '../../portfolio/portfolio';
import { settingKeyOf } from '../../scenario/settings';
import type { CellReader } from '../cells/cell-reader';
import { textOf, type Sheet } from '../formats/sheet';

export type SideSheet = 'Monthly' | 'Settings' | 'Limits';

const keysOf = (sheet: Sheet) =>
  sheet.rows.map((row) => (row ?? []).slice(0, 200).map((cell) => nameKey(textOf(cell))));

const LOOKS_LIKE: Record<SideSheet, (rows: string[][]) => boolean> = {
  Monthly: (rows) =>
    rows.some((row) => row.some((key) => ELSE_COLUMNS.some((column) => nameKey(column) === key))) &&
    rows.some((row) => row.some((key) => /^(m|month)?1$/.test(key))),
  Settings: (rows) => {
    const pairs = rows.map((row) => row.filter(Boolean)).filter((row) => row.length > 0);
    // "Currency | EUR" on a cover sheet is no Settings sheet; a name that only we use makes one.
    const ours = pairs.filter(
      ([name, value]) => value && settingKeyOf(name) && !['currency', 'unit', 'capital'].includes(name),
    );
    return (
      pairs.some(([name, value]) => name === 'setting' && value === 'value') ||
      (ours.length > 0 && pairs.filter(([name]) => settingKeyOf(name)).length >= pairs.length / 2)
    );
  },
  Limits: (rows) => rows.some((row) => row.includes('group') && row.some((key) => /^(min|max)(imum)?$/.test(key))),
};

/** The optional sheets, by name or else by what they hold. A hidden one counts only by name. */
export function findSideSheets(sheets: Sheet[], cells: CellReader): Partial<Record<SideSheet, string>> {
  const found: Partial<Record<SideSheet, string>> = {};
  const roles = Object.keys(LOOKS_LIKE) as SideSheet[];
  const isNamed = (sheet: Sheet, role: SideSheet) =>
    nameKey(sheet.name).replace(/s$/, '') === nameKey(role).replace(/s$/, '');
  for (const role of roles) {
    const named = sheets.find((sheet) => isNamed(sheet, role));
    const alike = sheets.filter(
      (sheet) => !sheet.hidden && !roles.some((any) => isNamed(sheet, any)) && LOOKS_LIKE[role](keysOf(sheet)),
    );
    const chosen = named ?? alike[0];
    if (!chosen) continue;
    found[role] = chosen.name;
    if (!named && alike.length > 1) {
      cells.fault(
        `${quoted(alike[0].name)} and ${quoted(alike[1].name)} both look like the ${role} sheet. Name the right one ${role}.`,
      );
    } else if (!named) cells.note('info', `This sheet is read as the ${role} sheet.`, chosen.name);
    else if (chosen.hidden)
      cells.note('warning', 'This sheet is hidden, but it is read. Delete or rename it to leave it out.', chosen.name);
  }
  return found;
}
