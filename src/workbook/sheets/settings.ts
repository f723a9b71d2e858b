import { ownCapitalOf } from '../../bank/bank';
import { InputError, throwIfErrors } from '../../base/notice';
import { listText, nameKey, quoted } from '../../base/wording';
import type { CellValue, Portfolio } from '../../portfolio/portfolio';
import {
  CHOICE_SETTINGS,
  isNumberSetting,
  NUMBER_SETTINGS,
  SETTING_KEYS,
  settingFault,
  settingKeyOf,
  type SettingKey,
  type Settings,
} from '../../scenario/settings';
import { hasDurations, unmetNeed } from '../../scenario/situation';
import { CellReader, type At } from '../cells/cell-reader';
import { decimalShownBy, shifted } from '../cells/numbers';
import { isBlank, isDash, textOf, type Cell, type Sheet } from '../formats/sheet';
import { nearMiss } from '../tables/headers';

function unknownSetting(name: string): string {
  const near = nearMiss(name, SETTING_KEYS);
  return `${quoted(name)} is not a setting. ${near ? `Did you mean ${near}?` : `Use ${listText(SETTING_KEYS, 30, 'or')}.`}`;
}

/** Blank and faulty values are undefined; null is off. */
function settingValue(
  key: SettingKey,
  cell: Cell | undefined,
  at: At,
  cells: CellReader,
  inPercent = false,
): CellValue | undefined {
  let value: CellValue | undefined;
  if (isBlank(cell) || isDash(cell)) return undefined;
  if (!isNumberSetting(key)) {
    const text = cells.text(cell, at, key);
    if (!text) return undefined;
    const singular = (word: string) => nameKey(word).replace(/s$/, '');
    value =
      Object.keys(CHOICE_SETTINGS[key].choices ?? {}).find((choice) => singular(choice) === singular(text)) ?? text;
  } else if (/^(off|none|no|false)$/i.test(textOf(cell))) {
    value = null;
  } else {
    const written = cells.number(cell, at, key);
    if (!written) return undefined;
    const { unit } = NUMBER_SETTINGS[key];
    if (written.mark && (unit === 'amount' || unit === 'months')) {
      return cells.fault(
        `${key} is ${textOf(cell)}, but must be ${unit === 'amount' ? 'an amount' : 'a number of months'}.`,
        at,
      );
    }
    value = shifted(written.value, unit === 'bp' && written.mark ? 4 : inPercent && !written.mark ? -2 : 0);
    if (unit === 'amount') value = written.value;
  }
  const fault = settingFault(key, value);
  return fault ? cells.fault(`${key} is ${quoted(textOf(cell))}, but must be ${fault}.`, at) : value;
}

/** `places` is filled with the cell of each setting. */
export function readSettings(
  sheet: Sheet,
  cells: CellReader,
  places = new Map<SettingKey, At>(),
): Portfolio['settings'] {
  const keyOf = (cell: Cell | undefined) => settingKeyOf(textOf(cell));
  const rows = Array.from(sheet.rows.slice(0, 1000), (row) => Array.from(row ?? []));
  const isHeader = (cell: Cell | undefined) => nameKey(textOf(cell)) === 'setting';
  const headerRow = rows.findIndex((row) => row.some(isHeader));
  const firstRow = headerRow >= 0 ? headerRow : rows.findIndex((row) => row.some(keyOf));
  if (firstRow < 0) {
    if (rows.some((row) => !row.every(isBlank)))
      cells.fault('No setting is found on this sheet. Give it the columns Setting and Value.', sheet.name);
    return {};
  }
  const nameColumn = rows[firstRow].findIndex(headerRow >= 0 ? isHeader : keyOf);
  const named = rows[firstRow].findIndex((cell) => nameKey(textOf(cell)) === 'value');
  // With no Value header, the values stand in the first column that has a number beside a setting.
  const numbers = rows
    .filter((line) => keyOf(line[nameColumn]))
    .map((line) => line.findIndex((cell, column) => column > nameColumn && cells.quietly(cell)));
  const firstNumber = Math.min(...numbers.filter((column) => column >= 0));
  const valueColumn = named >= 0 ? named : Number.isFinite(firstNumber) ? firstNumber : nameColumn + 1;
  if (headerRow < 0 && keyOf(rows[firstRow][valueColumn])) {
    cells.fault('The settings run across the sheet. List them down, under Setting and Value.', {
      sheet: sheet.name,
      row: firstRow,
      column: nameColumn,
    });
    return {};
  }
  const settings: Portfolio['settings'] = {};

  rows.forEach((line, row) => {
    const name = textOf(line[nameColumn]);
    const key = keyOf(name);
    const at = (column: number) => ({ sheet: sheet.name, row, column });
    const stray = line.findIndex(
      (cell, column) =>
        SETTING_KEYS.some((other) => other !== key && other === textOf(cell).toLowerCase()) &&
        cells.quietly(line[column + 1]) !== null,
    );
    if (stray >= 0)
      cells.fault(
        `${quoted(textOf(line[stray]))} stands outside the list, and would be ignored. Keep all settings in two columns, Setting and Value.`,
        at(stray),
      );
    if (row === headerRow || (isBlank(line[valueColumn]) && !key)) return;
    if (!key) {
      // Above the first setting stand titles and headers, unless one is a slip for a setting.
      if (row > firstRow || nearMiss(name, SETTING_KEYS)) cells.fault(unknownSetting(name), at(nameColumn));
      return;
    }
    if (places.has(key)) cells.fault(`${key} is set twice. Delete one.`, at(nameColumn));
    places.set(key, at(valueColumn));
    if (isBlank(line[valueColumn]) && line.some((cell) => !isBlank(cell) && cell !== line[nameColumn])) {
      cells.note('warning', `${key} has no value in this cell, so it takes its default.`, at(valueColumn));
    }
    const value = settingValue(key, line[valueColumn], at(valueColumn), cells, name.includes('%'));
    if (value !== undefined) settings[key] = value;
  });
  return settings;
}

/** Limits that the portfolio cannot support, each at its cell. */
export function checkSettings(
  places: Map<SettingKey, At>,
  portfolio: Portfolio,
  settings: Settings,
  cells: CellReader,
): void {
  const hasCapital = settings.capital !== null || ownCapitalOf(portfolio) > 0;
  for (const [key, at] of places) {
    const need = settings[key] !== null && unmetNeed(key, hasCapital, () => hasDurations(portfolio));
    if (need) cells.fault(need, at);
  }
}

/** `key=value` from the command line, read like a row of the Settings sheet. Throws InputError. */
export function parseAssignment(assignment: string): [SettingKey, CellValue] {
  const [, name, text] = /^([^=]*)=\s*(\S.*)$/s.exec(assignment) ?? [];
  if (text === undefined)
    throw new InputError(`${quoted(assignment)} has no value. Write key=value, such as lcr_min=1.2.`);
  const key = settingKeyOf(name);
  if (!key) throw new InputError(unknownSetting(name));
  const cells = new CellReader();
  const shown = decimalShownBy(text);
  // On a command line 1.125 is plain, but 1,125 is not.
  if (shown === 'either' && text.includes(','))
    throw new InputError(
      `${key} is ${quoted(text)}, which could be read two ways. Write it with a decimal point and no thousands separator.`,
    );
  cells.decimal = shown === ',' ? ',' : '.';
  const value = settingValue(key, text, { sheet: '', row: 0, column: 0 }, cells);
  throwIfErrors(cells.notices.map(({ level, message }) => ({ level, message })));
  if (value === undefined)
    throw new InputError(`${quoted(assignment)} has no value. Write key=value, such as lcr_min=1.2.`);
  return [key, value];
}
