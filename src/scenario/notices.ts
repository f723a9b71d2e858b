import type { Bank } from '../bank/bank';
import type { World } from '../bank/profit/profit';
import { hasPolicyBase } from '../bank/rates/policy';
import type { Dated } from '../base/calendar';
import { memo } from '../base/memo';
import type { Notice } from '../base/notice';
import { largestMagnitude, sumOf } from '../base/series';
import { byMonth } from '../base/steps';
import { listText, numberText, percentText, quoted } from '../base/wording';
import { limitFaults } from '../portfolio/custom-limits';
import { membersOf } from '../portfolio/groups';
import type { CustomLimit, Portfolio } from '../portfolio/portfolio';
import { editText, type Edit } from './edits';
import { NEEDS, unmetNeed, type Supplies } from './needs';
import { type PolicyCell, policyCellsIn } from './policy';
import { numberIn, numberSpecOf, numericKeysIn, type Settings } from './settings';

export const limitNotices = (portfolio: Portfolio, limits: CustomLimit[]): Notice[] =>
  limits
    .flatMap((limit, index) => limitFaults(portfolio, limit, limits.slice(0, index)))
    .map(({ level, message }) => ({ level, message }));

export function editNotices(portfolio: Portfolio, edits: Edit[], dated: Dated): Notice[] {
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

// A slider's every step asks, so the rows are gone through once.
const openingRwaOf = memo(({ totals, aggregates, opening }: Bank) =>
  sumOf(totals.rwa.members, (k) => (aggregates[k].numbers.rwa ?? 0) * opening[k]),
);
const examplesIn = memo(({ aggregates }: Bank) => aggregates.filter(({ name }) => name.startsWith('Example: ')));

export function settingNotices(bank: Bank, settings: Settings, supplies: Supplies, assumed: string[] = []): Notice[] {
  const notices: Notice[] = [];
  const add = (level: Notice['level'], message: string) => notices.push({ level, message });
  const keys = numericKeysIn(settings);
  for (const key of keys) {
    const value = numberIn(settings, key);
    if (value !== null && value > (numberSpecOf(key).doubtAbove ?? Infinity) && !assumed.includes(key)) {
      const meant = `If you meant ${numberText(value)}%, write it with the % sign or as ${numberText(value / 100)}.`;
      add('warning', `${key} is ${numberText(value)}, which is ${percentText(value)}. ${meant}`);
    }
  }
  for (const [name, amount] of [
    ['other_rwa', settings.other_rwa],
    ...Object.entries(bank.portfolio.rest).map(([column, values]) => [column, largestMagnitude(values)] as const),
  ] as const) {
    if (amount > 3 * bank.size && bank.liquidity.method === 'factors')
      add(
        'warning',
        `${name} is ${numberText(amount)}, which dwarfs assets of ${numberText(bank.openingAssets)}. Check its unit, and that it is this bank's.`,
      );
  }
  const examples = examplesIn(bank);
  if (examples.length > 0)
    add(
      'warning',
      `The template's example rows are in the plan: ${listText(
        examples.map(({ id }) => quoted(id)),
        2,
      )}. Replace them with yours.`,
    );
  if (settings.capital === null) {
    if (bank.totals.rwa.members.length > 0 || settings.other_rwa > 0) {
      add('warning', `There are risk weights but no capital, so the capital limit is off. ${NEEDS.capital.fix}.`);
    }
  } else if (bank.totals.rwa.members.length === 0) {
    add('warning', 'No row has a risk weight (rwa), so the capital limit holds nothing back.');
  } else if (settings.capital_ratio === 1 && openingRwaOf(bank) + settings.other_rwa > settings.capital * (1 + 1e-9)) {
    add(
      'warning',
      'The baseline breaks the capital limit at the default capital_ratio of 100%. Does rwa hold risk weights or capital charges? For risk weights, set capital_ratio, for example to 13.5%.',
    );
  }
  for (const key of keys) {
    const need = typeof settings[key] === 'number' && unmetNeed(key, supplies);
    if (need) add('error', need);
  }
  return notices;
}

/** The policy's limits that are off for want of a base, or that can mislead. */
export function policyNotices(world: World<Settings>): Notice[] {
  const { settings, market } = world;
  const isOn = ({ key }: PolicyCell) => byMonth(settings, key, numberIn(settings, key)).some((limit) => limit !== null);
  const measures = new Set(
    policyCellsIn(settings)
      .filter(isOn)
      .map(({ measure }) => measure),
  );
  return [...(market.valuation ? measures : [])].flatMap((measure): Notice[] => {
    const base = measure === 'eve' ? 'economic value is 0 or less in some month' : 'NII is 0 or less in some year';
    const message = !hasPolicyBase(world, measure)
      ? `The reference plan's ${base}, so the policy's limits on ${measure.toUpperCase()}, which are shares of it, are off.`
      : measure === 'eve' &&
        settings.eve_spreads === 'none' &&
        'The policy limits EVE with no spreads, so a new loan is at once worth more than was lent, and lending alone makes room. Set eve_spreads to new_rate.';
    return message ? [{ level: 'warning', message }] : [];
  });
}
