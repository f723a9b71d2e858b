import { dateText, monthsText, type Dated } from '../base/calendar';
import { stepsIn } from '../base/steps';
import { capitalised, inSentence, percentText, plural } from '../base/wording';
import type { Outcome } from '../planner/solving/outcome';
import { columnLabel, groupWords } from '../portfolio/labels';
import { tenorText } from '../portfolio/market';
import { isUndrawn, openingOf, type BankEvent, type CustomLimit, type Portfolio } from '../portfolio/portfolio';
import { ownRowWord } from '../portfolio/undrawn';
import { limitUnit, plainLevers } from '../scenario/levers';
import { POLICY_MEASURES, policyCellsIn, shockText } from '../scenario/policy';
import { budgetOf, eventsOf, limitsOf, marketInputsOf, settingsOf, type Scenario } from '../scenario/scenario';
import {
  CHOICE_SETTINGS,
  isNumberSetting,
  NUMBER_SETTINGS,
  numberIn,
  type SettingKey,
  type Settings,
} from '../scenario/settings';
import { fixed, inUnit, margin, NONE, signed, type Money } from './format';

export function settingText(key: SettingKey, settings: Settings, money: Money): string {
  if (key === 'as_of' && settings.as_of) return dateText(settings.as_of);
  if (!isNumberSetting(key)) return CHOICE_SETTINGS[key].choices?.[settings[key] ?? ''] ?? settings[key] ?? NONE;
  if (key === 'act_from') return monthsText([settings.act_from], settings);
  if (key === 'plan_period') return NUMBER_SETTINGS[key].values?.[settings[key]] ?? NONE;
  return settings[key] === null ? 'Off' : inUnit(settings[key], NUMBER_SETTINGS[key].unit, money, true);
}

/** "Wholesale over all liabilities: at most 105.0%" */
export function customLimitText(limit: CustomLimit, money: Money): string {
  const weighted = (group: CustomLimit['group'], weight: string | null) =>
    groupWords(group) + (weight ? ` × ${inSentence(columnLabel(weight))}` : '');
  const text = (value: number) => inUnit(value, limitUnit(limit), money, true);
  const bounds = [
    limit.min !== null && `at least ${text(limit.min)}`,
    limit.max !== null && `at most ${text(limit.max)}`,
  ];
  const over = limit.relativeTo ? ` over ${weighted(limit.relativeTo, limit.relativeWeight)}` : '';
  return `${capitalised(weighted(limit.group, limit.weight))}${over}: ${bounds.filter(Boolean).join(', ') || 'off'}`;
}

/** "−10% of Deposits in Mar 27" */
export function eventText(
  { group, month, size, unit, writeOff, kind, price, into }: BankEvent,
  dated: Dated,
  money: Money,
): string {
  if (kind === 'sale') {
    const sold = unit === 'share' ? `${fixed(size * 100, 0, 2)}%` : money.short(size);
    const at = price === undefined ? 'market value' : `${fixed(price * 100, 0, 2)}%`;
    return `Sale of ${sold} of ${groupWords(group)} at ${at}, ${monthsText([month], dated)}${into ? `, into ${into}` : ''}`;
  }
  const amount = unit === 'share' ? `${signed(`${fixed(size * 100, 0, 2)}%`)} of` : `${signed(money.short(size))} in`;
  return `${amount} ${groupWords(group)}, ${kind === 'lasting' ? 'from ' : ''}${monthsText([month], dated)}${writeOff > 0 ? `, ${percentText(writeOff)} written off` : ''}`;
}

/** All that a scenario holds beside plain settings, as a label and a text each. */
export function whatIfLines(workbook: Portfolio, scenario: Scenario, money: Money): [label: string, text: string][] {
  const terms = { settings: settingsOf(workbook, scenario), limits: limitsOf(workbook, scenario) };
  const { settings } = terms;
  const [levers, budget] = [plainLevers(terms), budgetOf(workbook, scenario)];
  const { curve, ratePaths } = marketInputsOf(workbook, scenario);
  const lines: ([string, string] | false)[] = [
    ...POLICY_MEASURES.map((measure): [string, string] | false => {
      const limits = policyCellsIn(settings).flatMap((cell) => {
        const limit = cell.measure === measure ? numberIn(settings, cell.key) : null;
        return limit === null ? [] : `${percentText(limit)} at ${shockText(cell.bp)}`;
      });
      return limits.length > 0 && [`Largest ${measure.toUpperCase()} fall by policy`, limits.join(', ')];
    }),
    ...stepsIn(settings).map(({ of, month, value }): [string, string] | false => {
      const lever = levers.find(({ key }) => key === of);
      return (
        lever !== undefined && [
          `${lever.label} from ${monthsText([month], settings)}`,
          value === null ? 'Off' : inUnit(value, lever.unit, money, true),
        ]
      );
    }),
    ...eventsOf(workbook, scenario)
      .filter(({ isOn }) => isOn)
      .map((event): [string, string] => [`Event: ${event.name}`, eventText(event, settings, money)]),
    ...(scenario.products ?? []).map((row): [string, string] => [
      `New ${ownRowWord(row)}: ${row.id}`,
      isUndrawn(row) ? money.short(openingOf(row)) : row.like ? `Like ${row.like}` : (row.category ?? ''),
    ]),
    budget !== null && ['Budget', `${budget.name}, ${plural(budget.rows.length, 'row')}`],
    curve.length > 0 && ['Curve', curve.map(({ tenor, rate }) => `${tenorText(tenor)} ${margin(rate)}`).join(', ')],
    ...ratePaths.map(({ name, tenors, steps }): [string, string] => [
      `Rate path: ${name}`,
      steps
        .map(
          ({ month, bp }) =>
            `${bp.map((change, at) => `${tenors.length > 1 ? `${tenorText(tenors[at])} ` : ''}${signed(fixed(change, 0, 1))} bp`).join(', ')} by ${monthsText([month], settings)}`,
        )
        .join('; '),
    ]),
  ];
  return lines.filter((line) => line !== false);
}

/** Whether a setting plays any part in this plan. */
export function isInPlay(key: SettingKey, { settings, supplies, book }: Outcome): boolean {
  const applies: Partial<Record<SettingKey, boolean>> = {
    curve_quotes: supplies.curve,
    shock_floor: supplies.curve,
    eve_spreads: supplies.curve,
    stress_scale: supplies.stress,
    stress_months: supplies.stress,
    rate_view: supplies.paths,
    shock_bp: (settings.max_nii_loss ?? settings.max_eve_loss) !== null,
    liquidity_basis: book.liquidityMethod === 'calibrated',
    liquidity_rules: book.liquidityMethod === 'factors',
    tax_rate: book.hasProfit,
    retention: book.hasProfit,
    other_profit: book.hasProfit,
    objective: book.hasProfit,
    shrink_means: settings.shrink_means === 'max_reduction',
    other_rwa: settings.other_rwa !== 0,
    solver: settings.solver !== 'auto',
    act_from: settings.act_from > 1,
    rate_shift_bp: settings.rate_shift_bp !== 0,
    growth_scale: settings.growth_scale !== 1,
  };
  return settings[key] !== null && (applies[key] ?? true);
}
