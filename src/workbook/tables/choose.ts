import { InputError } from '../../base/notice';
import { listText, nameKey, quoted } from '../../base/wording';
import type { Mapping } from '../../scenario/mapping';
import { Findings, type Staged } from '../findings';
import type { Sheet } from '../formats/sheet';
import { areHalves, tablesOn } from './arrange';
import { likeness } from './find-table';
import { hasColumn, isPortfolio, type Table } from './table';

const namesOf = (sheets: Table[][]) => listText(sheets.map(([{ sheet }]) => quoted(sheet.name)));

/** The tables that hold the portfolio, or the one that comes nearest to it. Throws InputError. */
export function choosePortfolio(sheets: Sheet[], mapping: Mapping): Staged<Table[]> {
  if (sheets.length === 0)
    throw new InputError('The workbook has no sheets. Save the portfolio again, or start from the template.');
  const found = new Findings();
  const all = sheets.map((sheet) =>
    tablesOn(
      sheet,
      (mapping.sheet ?? sheet.name) === sheet.name || sheets.length === 1
        ? mapping
        : { ...mapping, headerRow: undefined },
    ),
  );
  const visible = all.filter(([{ sheet }]) => !sheet.hidden);
  const complete = visible.filter(([table]) => isPortfolio(table));
  const named = visible.find(([{ sheet }]) => nameKey(sheet.name) === 'portfolio');
  const chosen = all.find(([{ sheet }]) => sheet.name === mapping.sheet);
  const rivals = complete.filter((tables) => tables !== chosen);
  const parts = chosen ? [chosen, ...rivals.filter((other) => areHalves([...chosen, ...other], mapping))] : complete;
  if (parts.length > 1 && areHalves(parts.flat(), mapping)) {
    found.note('info', `The sheets ${namesOf(parts)} are read together, as parts of one balance sheet.`);
    return found.with(parts.flat());
  }
  if (chosen) return found.with(chosen);
  if (complete.length > 1 && named && complete.includes(named)) {
    const others = namesOf(complete.filter((tables) => tables !== named));
    found.note('info', `Other sheets also look like a portfolio, and are ignored: ${others}.`, named[0].sheet.name);
    return found.with(named);
  }
  const hidden = all.filter(([table]) => isPortfolio(table));
  if (complete.length > 1) {
    found.fault(
      `The sheets ${namesOf(complete)} each look like the portfolio. Name the right one Portfolio, or pick it in the mapping step.`,
      undefined,
      { about: 'columns' },
    );
  } else if (complete.length === 0 && hidden.length > 0) {
    found.fault(
      `Only the hidden sheet ${namesOf(hidden)} looks like the portfolio. Unhide it, or pick it in the mapping step.`,
      undefined,
      { about: 'columns' },
    );
  }
  return found.with(
    complete[0] ??
      named ??
      visible.find(([table]) => hasColumn(table, 'side', 'sign') && hasColumn(table, 'name')) ??
      (visible.length > 0 ? visible : all).reduce((a, b) => (likeness(b[0]) > likeness(a[0]) ? b : a)),
  );
}
