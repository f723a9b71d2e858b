import { dateText, monthLabel } from '../../base/calendar';
import { stepIn, stepKey } from '../../base/steps';
import { nameKey, quoted } from '../../base/wording';
import { BUILT_IN_VIEWS } from '../../portfolio/market';
import type { CellValue } from '../../portfolio/portfolio';
import { capitalIn } from '../lacks';
import { limitOfLever, plainKey } from '../levers';
import { isPolicyKey } from '../policy';
import { numberSpecOf, SETTINGS, workbookSettings, type SettingKey, type Settings } from '../settings';
import { REMOVED } from '../stepped';
import { asList, type Part, type References } from './part';

type Entry = [key: string, value: CellValue];

const monthOf = (key: string) => stepIn(key)?.month ?? 0;

function labelOf(key: string): string {
  const limit = limitOfLever(plainKey(key));
  const plain = plainKey(key);
  if (isPolicyKey(plain)) return numberSpecOf(plain).label;
  return limit ? `The limit ${quoted(limit.name)}` : (SETTINGS[plain as SettingKey]?.label ?? plain);
}

function hasLimit({ bank }: References, key: string): boolean {
  const limit = limitOfLever(plainKey(key));
  return !limit || bank.limits.some(({ name }) => name === limit.name);
}

/** A value that was only assumed gives way to the bank's own. */
const isSuperseded = (key: string, { earlier, scenario, workbook }: References) =>
  earlier !== null && Boolean(scenario.assumed?.includes(key)) && Object.hasOwn(workbook.settings, key);

/** The settings that refer to something: a row, a path, a month, or the file itself. */
const REFERRING: Partial<Record<string, (value: CellValue, to: References) => CellValue | undefined>> = {
  act_from: (month, { passed }) => Math.max(1, Number(month) - passed),
  balancing_row: (id, { row }) => row(String(id)),
  rate_view: (view, { bank }) =>
    [...BUILT_IN_VIEWS, ...(bank.ratePaths ?? []).map(({ name }) => name)].some(
      (name) => nameKey(name) === nameKey(String(view)),
    )
      ? view
      : null,
  as_of: (date, { earlier, workbook }) => (!earlier ? date : workbookSettings(workbook).as_of ? undefined : null),
  curve_quotes: (quotes, { earlier, scenario, workbook }) =>
    earlier && scenario.curve && workbook.curve ? undefined : quotes,
  capital: (amount, { earlier, scenario, workbook }) =>
    earlier && scenario.assumed?.includes('capital') ? capitalIn(workbook).amount : amount,
};

export const settings: Part<Partial<Settings>, Entry> = {
  // The latest step comes last, and so wins where several have passed.
  split: (values) => (Object.entries(values) as Entry[]).toSorted(([a], [b]) => monthOf(a) - monthOf(b)),
  join: (entries) => Object.fromEntries(entries),
  text([key, value], dated) {
    if (monthOf(key)) return `${labelOf(key)} from ${monthLabel(monthOf(key), dated)}`;
    if (key === 'as_of') return `The balance sheet date ${dateText(String(value))}`;
    if (key === 'act_from') return `Acting from ${monthLabel(Number(value), dated)}`;
    return typeof value === 'string' ? `${labelOf(key)} ${quoted(value)}` : labelOf(key);
  },
  follow([key, value], to) {
    const step = stepIn(key);
    if (isSuperseded(key, to)) return undefined;
    if (step) {
      const month = step.month - to.passed;
      if (value === REMOVED) return month < 1 ? undefined : [stepKey(step.of, month), value];
      return hasLimit(to, key) ? [stepKey(step.of, Math.max(1, month)), value] : null;
    }
    if (value === null || !REFERRING[key]) return [key, value];
    const followed = REFERRING[key](value, to);
    return followed === null || followed === undefined ? followed : [key, followed];
  },
  merge: (earlier, later) => ({ ...earlier, ...later }),
  isNoChange: ([key, value], workbook) =>
    value === REMOVED && stepIn(key)
      ? !Object.hasOwn(workbook.settings, key)
      : value === workbookSettings(workbook)[key as keyof Settings],
  overrides: ([key], workbook, scenario) =>
    (key !== 'curve_quotes' || workbook.curve !== undefined) &&
    !monthOf(key) &&
    !scenario.assumed?.includes(key) &&
    labelOf(key),
  write: (bank, _own, all) => ({
    ...bank,
    settings: Object.fromEntries(
      Object.entries(all).filter(([key, value]) => {
        const isStated = Object.hasOwn(bank.settings, key) && value !== null;
        return key === 'horizon' || isStated || value !== SETTINGS[key as SettingKey]?.default;
      }),
    ) as Record<string, CellValue>,
  }),
};

/** The keys of the settings that were accepted as suggested. */
export const assumed: Part<string[], string> = {
  ...asList,
  text: labelOf,
  follow: (key, to) => (isSuperseded(key, to) || !hasLimit(to, key) ? undefined : key),
  merge: (_earlier, later) => later,
};
