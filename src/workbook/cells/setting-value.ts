import type { IsoDate } from '../../base/calendar';
import { InputError, throwIfErrors } from '../../base/notice';
import { stepKey } from '../../base/steps';
import { listText, nameKey, percentText, quoted } from '../../base/wording';
import { BUILT_IN_VIEWS, seemsPercent } from '../../portfolio/market';
import type { CellValue } from '../../portfolio/portfolio';
import { isLimitLever, plainKey } from '../../scenario/levers';
import { type PolicyKey, policyCellNamed } from '../../scenario/policy';
import type { DateOrder } from '../../scenario/mapping';
import {
  CHOICE_SETTINGS,
  isNumericKey,
  numberSpecOf,
  SETTING_KEYS,
  settingFault,
  settingKeyOf,
  type SettingKey,
} from '../../scenario/settings';
import { canStep, stepFault, STEPPED_SETTINGS } from '../../scenario/stepped';
import type { At } from '../findings';
import { isBlank, isDash, textOf, type Cell } from '../formats/sheet';
import { nearMiss } from '../tables/headers';
import { CellReader } from './cell-reader';
import { dateIn, orderShownBy } from './dates';
import { MONTH_SYNTAX, planMonthIn } from './months';
import { decimalShownBy, shifted } from './numbers';

function unknownSetting(name: string): string {
  if (/^\s*policy\b/i.test(name))
    return `${quoted(name)} is no limit of the rate policy. Write the shock in basis points and nii or eve, such as policy:+200:nii or policy:-100:eve.`;
  const near = nearMiss(name, SETTING_KEYS);
  return `${quoted(name)} is not a setting. ${near ? `Did you mean ${near}?` : `Use ${listText(SETTING_KEYS, 30, 'or')}.`}`;
}

/** Blank and faulty values are undefined; null is off. */
function settingValue(
  key: SettingKey | PolicyKey,
  cell: Cell | undefined,
  at: At,
  cells: CellReader,
  inPercent = false,
): CellValue | undefined {
  let value: CellValue | undefined;
  if (isBlank(cell) || isDash(cell)) return undefined;
  if (key === 'as_of') {
    const text = cells.text(cell, at, key);
    if (!text) return undefined;
    if (orderShownBy(text) === 'either' && !dateIn(cell, cells.order))
      return cells.fault(
        `as_of is ${quoted(text)}, which could be day first or month first. Write it as 2026-12-31.`,
        at,
      );
    value = /^(off|none)$/i.test(text) ? null : (dateIn(cell, null) ?? dateIn(cell, cells.order) ?? text);
  } else if (!isNumericKey(key)) {
    const text = cells.text(cell, at, key);
    if (!text) return undefined;
    const singular = (word: string) => nameKey(word).replace(/s$/, '');
    value =
      key === 'rate_view'
        ? (BUILT_IN_VIEWS.find((view) => view === text.toLowerCase()) ?? text)
        : (Object.keys(CHOICE_SETTINGS[key].choices ?? {}).find((choice) => singular(choice) === singular(text)) ??
          text);
  } else if (/^(off|none|no|false)$/i.test(textOf(cell))) {
    value = null;
  } else {
    const written = cells.number(cell, at, key);
    if (!written) return undefined;
    const { unit } = numberSpecOf(key);
    if (written.mark && (unit === 'amount' || unit === 'months')) {
      return cells.fault(
        `${key} is ${textOf(cell)}, but must be ${unit === 'amount' ? 'an amount' : 'a number of months'}.`,
        at,
      );
    }
    value = shifted(written.value, unit === 'bp' && written.mark ? 4 : inPercent && !written.mark ? -2 : 0);
    if (unit === 'amount') value = written.value;
  }
  if (
    key === 'market_rate' &&
    typeof value === 'number' &&
    !/%/.test(textOf(cell)) &&
    !inPercent &&
    seemsPercent(value)
  ) {
    return cells.fault(
      `market_rate is ${textOf(cell)}, which is ${percentText(value)} a year. Write a percentage with its % sign.`,
      at,
    );
  }
  const fault = settingFault(key, value);
  return fault ? cells.fault(`${key} is ${quoted(textOf(cell))}, but must be ${fault}.`, at) : value;
}

/** The key that a name stands for, plain or from a month on, or why it stands for none. */
export function keyNamed(
  name: string,
  asOf: IsoDate | null,
  order: DateOrder | null,
): { key: string } | { fault: string } {
  const [, plain = name, when] = /^(.*?)\s*@([^@]*)$/s.exec(name) ?? [];
  const known = settingKeyOf(plain) ?? policyCellNamed(plain)?.key;
  const of = known ?? plain.trim();
  if (when === undefined) return known ? { key: of } : { fault: unknownSetting(name) };
  if (!canStep(of))
    return {
      fault: `${quoted(plain)} cannot be set from a month on. Use ${listText([...STEPPED_SETTINGS, 'policy:+200:eve', 'limit:NAME:max'], 12, 'or')}.`,
    };
  const month = planMonthIn(when, asOf, order);
  return month >= 1 && month < 1000
    ? { key: stepKey(of, month) }
    : { fault: `${quoted(name)} names no month after its @. ${MONTH_SYNTAX}` };
}

/** Like `settingValue`, for any key that `keyNamed` gives. */
export function valueFor(
  key: string,
  cell: Cell | undefined,
  at: At,
  cells: CellReader,
  asOf: IsoDate | null,
  inPercent = false,
): CellValue | undefined {
  const of = plainKey(key);
  if (isBlank(cell) || isDash(cell)) return undefined;
  if (isLimitLever(of)) return /^(off|none)$/i.test(textOf(cell)) ? null : cells.number(cell, at, key)?.value;
  const month = key === 'act_from' ? planMonthIn(cell, asOf, cells.order) : NaN;
  const value = settingValue(of as SettingKey, Number.isNaN(month) ? cell : month, at, cells, inPercent);
  const fault = of !== key && value !== undefined && stepFault(of, value);
  return fault ? cells.fault(`${key} must be ${fault}.`, at) : value;
}

/** `key=value` from the command line, read like a row of the Settings sheet. Throws InputError. */
export function parseAssignment(
  assignment: string,
  asOf: IsoDate | null = null,
  order: DateOrder | null = null,
): [string, CellValue] {
  const [, name, text] =
    (isLimitLever(assignment) ? /^(.*)=\s*(\S.*)$/s : /^([^=]*)=\s*(\S.*)$/s).exec(assignment) ?? [];
  if (text === undefined)
    throw new InputError(`${quoted(assignment)} has no value. Write key=value, such as lcr_min=1.2.`);
  const named = keyNamed(name, asOf, order);
  if ('fault' in named) throw new InputError(named.fault);
  const { key } = named;
  const shown = decimalShownBy(text);
  // On a command line 1.125 is plain, but 1,125 is not.
  if (shown === 'either' && text.includes(','))
    throw new InputError(
      `${key} is ${quoted(text)}, which could be read two ways. Write it with a decimal point and no thousands separator.`,
    );
  const cells = new CellReader(shown === ',' ? ',' : '.', order);
  const value = valueFor(key, text, { sheet: '', row: 0, column: 0 }, cells, asOf);
  throwIfErrors(cells.list.map(({ level, message }) => ({ level, message })));
  if (value === undefined)
    throw new InputError(`${quoted(assignment)} has no value. Write key=value, such as lcr_min=1.2.`);
  return [key, value];
}
