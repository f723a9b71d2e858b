import { monthsText, type Dated } from '../base/calendar';
import { memo } from '../base/memo';
import { shareOf } from '../base/series';
import { boundAt, byMonth } from '../base/steps';
import { inSentence, listText } from '../base/wording';
import type { LimitReading, Outcome, Plan } from '../planner/solving/outcome';
import type { NumberKey } from '../portfolio/columns';
import { isUndrawn, type Portfolio } from '../portfolio/portfolio';
import { isBreachQuestion } from '../scenario/assumed';
import { leversOf, type Lever } from '../scenario/levers';
import { OBJECTIVE_LABELS, type Settings } from '../scenario/settings';
import { inUnit, moneyOf, type Money } from './format';

/** "NII" or "profit", inside a sentence. */
export const objectiveWord = ({ settings }: Pick<Outcome, 'settings'>): string =>
  inSentence(OBJECTIVE_LABELS[settings.objective]);

const isLacking = memo((rows: Portfolio['aggregates'], key: NumberKey) => rows.every(({ numbers }) => !numbers[key]));

/** What the model leaves out, as far as the inputs do not switch it on. */
export function leftOutText({ aggregates }: Portfolio, { settings, book, supplies }: Outcome): string {
  const lacks = (key: NumberKey) => isLacking(aggregates, key);
  const parts = [
    lacks('credit_cost') && 'credit losses',
    lacks('operating_cost') && settings.other_profit === 0 && 'costs',
    settings.retention === 0 && 'retained earnings',
    'income after the horizon',
  ];
  const unlisted = ['Interest flows', !aggregates.some(isUndrawn) && 'undrawn lines', lacks('pledged') && 'collateral'];
  const byMaturity = book.liquidityMethod === 'factors' && aggregates.some(({ category }) => category !== undefined);
  return [
    `The model leaves out ${listText(parts.filter((part) => part !== false))}. Negative new business is at par and forgoes the new-business rate; only a sale takes stock at a price.`,
    byMaturity
      ? `${listText(unlisted.filter((part) => part !== false))} count in liquidity only as entered for the rest of the bank.`
      : 'Liquidity factors ignore remaining maturity.',
    'Minimum reserves hold only if entered as a limit.',
    supplies.curve
      ? 'Rate risk is in one currency, with margins included and no options but floors and prepayment; volumes do not answer to market rates.'
      : 'Rate sensitivities are planning measures on the plan’s own balance sheet.',
  ].join(' ');
}

export const METHOD_SOURCE =
  'Method: E. Schiaratura, Mathematical Programming Approaches to Net Interest Income Optimization in Bank Balance Sheets, University of Bologna, 2024/25.';

export function lowest(ratios: (number | null)[]): number | null {
  const known = ratios.filter((ratio) => ratio !== null);
  return known.length > 0 ? Math.min(...known) : null;
}

/** Against another plan's figure, which may be negative or 0. */
export const gainOver = (plan: Plan, other: Plan | undefined, figure: 'nii' | 'profit' = 'nii'): number | null =>
  other && other[figure] !== 0 ? (plan[figure] - other[figure]) / Math.abs(other[figure]) : null;

/** " (Parallel up)": the cases that decide a limit in some months. */
export const casesText = (under: string[] | undefined, months: number[]): string =>
  under && months.length > 0 ? ` (${listText([...new Set(months.map((month) => under[month - 1]))])})` : '';

function breachText({ key, label, broken, min, max, unit, under }: LimitReading, dated: Dated): string {
  if (key === 'exposure') return `A row is below zero, or past its own limits, in ${monthsText(broken, dated)}`;
  const how =
    unit === 'count' || (min !== undefined && max !== undefined) ? 'broken' : min === undefined ? 'above' : 'below';
  return `${label} ${key === 'capital' ? 'short' : how} in ${monthsText(broken, dated)}${casesText(under, broken)}`;
}

export const breachesOf = (plan: Plan, dated: Dated): string[] =>
  plan.limits.filter(({ broken }) => broken.length > 0).map((limit) => breachText(limit, dated));

/** Whether an optimised plan breaks limits only before it may act. */
export const isMendedLater = ({ verification, limits }: Plan, { act_from }: Settings): boolean =>
  verification !== null && limits.every(({ broken }) => broken.every((month) => month < act_from));

/** The limits that tell full regulation from capital only. */
export function liquidityLimitsOn({ settings, book }: Pick<Outcome, 'settings' | 'book'>): string[] {
  const isOn = (key: 'lcr_min' | 'nsfr_min' | 'stress_cover_min') =>
    byMonth(settings, key, settings[key]).some((value) => value !== null);
  return [
    ...(book.hasLcr && isOn('lcr_min') ? ['LCR'] : []),
    ...(book.hasNsfr && isOn('nsfr_min') ? ['NSFR'] : []),
    ...(isOn('stress_cover_min') ? ['stress cover'] : []),
  ];
}

/** Limits that gave way to the bank as it stands are no clean bill of health. */
export const metText = (notices: Outcome['notices']): string =>
  notices.some(isBreachQuestion) ? 'Within eased limits' : 'All limits met';

export function limitsVerdict(plan: Plan, { book, settings, notices }: Outcome): string {
  const breaches = breachesOf(plan, settings);
  if (plan.fundingGap)
    breaches.unshift(
      `Funding gap of ${moneyOf(settings).short(plan.fundingGap.amount)} in ${monthsText(plan.fundingGap.months, settings)}`,
    );
  const met = metText(notices);
  if (breaches.length > 0 && isMendedLater(plan, settings))
    return `${met} from ${monthsText([settings.act_from], settings)}. Before: ${breaches.join('; ')}`;
  if (breaches.length > 0) return breaches.join('; ');
  const approximate = book.onNewBusiness && plan.limits.some(({ key }) => key === 'lcr' || key === 'nsfr');
  return `${met}${approximate ? ' on the new-business approximation' : ''}`;
}

/** "at least 110.0%" */
export function boundText(reading: LimitReading, money: Money): string {
  const texts = reading.value.map(
    (_, t) =>
      boundsText({ unit: reading.unit, min: boundAt(reading, 'min', t), max: boundAt(reading, 'max', t) }, money) ||
      'off',
  );
  const [first, last] = [texts[0], texts[texts.length - 1]];
  return !reading.byMonth || new Set(texts).size === 1 ? boundsText(reading, money) : `${first} → ${last}`;
}

function boundsText({ min, max, unit }: Pick<LimitReading, 'min' | 'max' | 'unit'>, money: Money): string {
  const text = (value: number) => inUnit(value, unit, money, unit !== 'amount');
  if (min !== undefined && max !== undefined) return min === max ? `= ${text(min)}` : `${text(min)} to ${text(max)}`;
  return min === undefined ? (max === undefined ? '' : `≤ ${text(max)}`) : `≥ ${text(min)}`;
}

export interface PricedLever extends Lever {
  price: number;
  /** The step in which the price is quoted. */
  step: { size: number; text: string };
}

function stepOf({ unit, value }: Lever, openingAssets: number, money: Money): PricedLever['step'] {
  if (unit === 'percent') return { size: 0.01, text: '1 point' };
  if (unit === 'bp') return { size: 10, text: '10 bp' };
  if (unit !== 'amount') return { size: 0.1, text: '0.1' };
  const size = 10 ** Math.floor(Math.log10(Math.max(Math.abs(value) / 50, openingAssets / 1000) || 1));
  return { size, text: money.short(size, 1) };
}

export const periodText = (horizon: number): string =>
  horizon === 12 ? 'a year' : `over ${horizon} month${horizon === 1 ? '' : 's'}`;

/** Whether a price is more than rounding, beside the plan's NII. */
export const isMaterial = (perStep: number, plan: Plan): boolean => Math.abs(perStep) > 1e-6 * Math.abs(plan.nii);

/** "1 point more costs €11.4m a year"; null where the lever has no price. */
export function priceText({ price, step }: PricedLever, plan: Plan, money: Money): string | null {
  if (!isMaterial(price * step.size, plan)) return null;
  return `${step.text} more ${price < 0 ? 'costs' : 'earns'} ${money.short(Math.abs(price * step.size))} ${periodText(plan.monthly.nii.length)}`;
}

export const pricedLevers = (outcome: Outcome, { prices }: Plan, money: Money): PricedLever[] =>
  leversOf(outcome)
    .filter(({ key }) => Object.hasOwn(prices, key))
    .map((lever) => ({ ...lever, price: prices[lever.key], step: stepOf(lever, outcome.book.openingAssets, money) }));

/** "Minimum LCR to 152.54% and Capital to €4.1bn" */
export function relaxationText(
  values: Record<string, number>,
  outcome: Pick<Outcome, 'settings' | 'limits'>,
  money: Money,
): string {
  const moved = leversOf(outcome).filter(({ key }) => Object.hasOwn(values, key));
  return listText(
    moved.map(({ key, label, unit }) => `${label} to ${inUnit(values[key], unit, money, true)}`),
    12,
  );
}

/** At a ratio near 100%, rwa holds capital charges, and capital reads better as an amount. */
export const hasCapitalRatio = ({ capital, capital_ratio }: Settings): boolean =>
  capital !== null && capital_ratio <= 0.5;

export const capitalRatios = ({ monthly }: Plan): (number | null)[] =>
  monthly.rwa.map((rwa, t) => shareOf(monthly.capital[t] ?? 0, rwa));

/** A plan's limits as they are shown: capital as the ratio achieved, against its floor. */
export const shownLimits = (plan: Plan, settings: Settings): LimitReading[] =>
  plan.limits.map((limit) =>
    limit.key === 'capital' && hasCapitalRatio(settings)
      ? {
          ...limit,
          label: 'Capital ratio',
          name: 'Capital ratio',
          unit: 'percent',
          value: capitalRatios(plan),
          min: settings.capital_ratio,
          max: undefined,
          byMonth: { min: byMonth(settings, 'capital_ratio', settings.capital_ratio) },
        }
      : limit,
  );
