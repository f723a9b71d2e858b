import { BANK_SETTINGS, buildBank, type Bank } from '../bank/bank';
import type { Dated } from '../base/calendar';
import { InputError, throwIfErrors, type Notice } from '../base/notice';
import { sumOf } from '../base/series';
import { numberText, percentText } from '../base/wording';
import { categoryNotices } from '../checks/categories';
import { inputFaults } from '../checks/input-faults';
import { bankNotices } from '../checks/warnings';
import { carriedForward } from '../portfolio/carry-forward';
import { limitFaults } from '../portfolio/custom-limits';
import { membersOf } from '../portfolio/groups';
import type { CustomLimit, Portfolio } from '../portfolio/portfolio';
import { mostRows, tooManyRows } from '../portfolio/size-limits';
import { applyEdits, editText, type Edit } from './edits';
import type { Terms } from './levers';
import { limitsOf, settingsOf, type Scenario } from './scenario';
import { NUMBER_SETTING_KEYS, NUMBER_SETTINGS, workbookSettings, type Settings } from './settings';

/** A portfolio under a scenario, checked and ready to plan. `settings.capital` is Cap, or null with none. */
export interface Situation extends Terms {
  bank: Bank;
  notices: Notice[];
}

/** Works out scenarios of one portfolio, redoing only what a change touches. Throws InputError. */
export function situationsOf(portfolio: Portfolio): (scenario: Scenario) => Situation {
  let shaped: { key: string; bank: Bank; notices: Notice[] } | undefined;
  let limited: { key: string; notices: Notice[] } | undefined;
  return (scenario) => {
    const given = settingsOf(portfolio, scenario);
    const limits = limitsOf(portfolio, scenario);
    const { horizon } = given;
    const key = JSON.stringify([scenario.edits, BANK_SETTINGS.map((name) => given[name])]);
    if (shaped?.key !== key) {
      if (portfolio.aggregates.length > mostRows(horizon)) throw new InputError(tooManyRows(horizon));
      const ownHorizon = workbookSettings(portfolio).horizon;
      const carried = carriedForward(portfolio, ownHorizon, horizon);
      const edited = applyEdits(carried.portfolio, scenario.edits);
      throwIfErrors(inputFaults(edited, given, ownHorizon));
      const bank = buildBank(edited, given);
      const notices = [
        ...carried.notices,
        ...editNotices(portfolio, scenario.edits, given),
        ...categoryNotices(edited, given),
        ...bankNotices(bank, given),
      ];
      shaped = { key, bank, notices };
    }
    const { bank } = shaped;
    const limitsKey = key + JSON.stringify(limits);
    if (limited?.key !== limitsKey) limited = { key: limitsKey, notices: limitNotices(bank.portfolio, limits) };
    const settings = { ...given, capital: given.capital ?? (bank.ownCapital > 0 ? bank.ownCapital : null) };
    const notices = [...settingNotices(bank, settings), ...limited.notices, ...shaped.notices];
    throwIfErrors(notices);
    return { bank, settings, limits, notices };
  };
}

const limitNotices = (portfolio: Portfolio, limits: CustomLimit[]): Notice[] =>
  limits
    .flatMap((limit, index) => limitFaults(portfolio, limit, limits.slice(0, index)))
    .map(({ level, message }) => ({ level, message }));

function editNotices(portfolio: Portfolio, edits: Edit[], dated: Dated): Notice[] {
  return edits.flatMap((edit): Notice[] => {
    const rows = membersOf(portfolio, edit.rows).map((k) => portfolio.aggregates[k]);
    const idle = (why: string): Notice[] => [
      { level: 'warning', message: `The edit "${editText(edit, dated)}" ${why}` },
    ];
    if (rows.length === 0) return idle('matches no row.');
    if (edit.field === 'rate' && rows.every(({ numbers }) => numbers.nii_baseline !== undefined)) {
      return idle('does not change interest, because NII_BASELINE replaces Rate.');
    }
    if (edit.field === 'new_rate' && rows.every(({ monthly }) => monthly.exp?.every((value) => value !== null))) {
      return idle('does not change interest, because Exp_M replaces new_rate.');
    }
    return [];
  });
}

function settingNotices(bank: Bank, settings: Settings): Notice[] {
  const notices: Notice[] = [];
  const add = (level: Notice['level'], message: string) => notices.push({ level, message });
  for (const key of NUMBER_SETTING_KEYS) {
    const value = settings[key];
    if (value !== null && value > (NUMBER_SETTINGS[key].doubtAbove ?? Infinity)) {
      const meant = `If you meant ${numberText(value)}%, write it with the % sign or as ${numberText(value / 100)}.`;
      add('warning', `${key} is ${numberText(value)}, which is ${percentText(value)}. ${meant}`);
    }
  }
  const rwa = sumOf(bank.totals.rwa.members, (k) => (bank.aggregates[k].numbers.rwa ?? 0) * bank.opening[k]);

  if (settings.capital === null) {
    if (bank.totals.rwa.members.length > 0 || settings.other_rwa > 0) {
      add('warning', `There are risk weights but no capital, so the capital limit is off. ${GIVE_CAPITAL}.`);
    }
  } else if (bank.totals.rwa.members.length === 0) {
    add('warning', 'No row has a risk weight (rwa), so the capital limit holds nothing back.');
  } else if (settings.capital_ratio === 1 && rwa + settings.other_rwa > settings.capital * (1 + 1e-9)) {
    add(
      'warning',
      'The baseline breaks the capital limit at the default capital_ratio of 100%. Does rwa hold risk weights or capital charges? For risk weights, set capital_ratio, for example to 13.5%.',
    );
  }
  for (const key of NUMBER_SETTING_KEYS) {
    const need =
      settings[key] !== null && unmetNeed(key, settings.capital !== null, () => hasDurations(bank.portfolio));
    if (need) add('error', need);
  }
  return notices;
}

export const needsCapital = (key: string): boolean => ['leverage_min', 'max_nii_loss', 'max_eve_loss'].includes(key);

const GIVE_CAPITAL = 'Give the capital setting or a cap column';

/** What a limit lacks, if it were on. */
export function unmetNeed(key: string, hasCapital: boolean, withDurations: () => boolean): string | null {
  if (!hasCapital && needsCapital(key)) {
    return `${key} needs capital, and there is none. ${GIVE_CAPITAL}, or switch the limit off.`;
  }
  if (key !== 'max_eve_loss' || withDurations()) return null;
  return 'max_eve_loss needs durations, and no row has one. Fill the duration column, or switch the limit off.';
}

export const hasDurations = ({ aggregates }: Portfolio): boolean =>
  aggregates.some(({ numbers }) => numbers.duration !== undefined);
