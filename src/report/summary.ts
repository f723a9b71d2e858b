import { monthsText, type Dated } from '../base/calendar';
import { listText } from '../base/wording';
import type { LimitReading, Outcome, Plan } from '../planner/outcome';
import { leversOf, type Lever } from '../scenario/levers';
import { inUnit, type Money } from './format';

export const LEFT_OUT_OF_MODEL =
  'The model leaves out credit losses, costs, retained earnings and income after the horizon. Sales are at par and forgo the new-business rate. Liquidity factors ignore remaining maturity. Minimum reserves hold only if entered as a limit. Rate sensitivities are planning measures on the plan’s own balance sheet.';

export const METHOD_SOURCE =
  'Method: E. Schiaratura, Mathematical Programming Approaches to Net Interest Income Optimization in Bank Balance Sheets, University of Bologna, 2024/25.';

export function lowest(ratios: (number | null)[]): number | null {
  const known = ratios.filter((ratio) => ratio !== null);
  return known.length > 0 ? Math.min(...known) : null;
}

/** Against the baseline's NII, which may be negative or 0. */
export const niiGain = (plan: Plan, baseline: Plan | undefined): number | null =>
  baseline && baseline.nii !== 0 ? (plan.nii - baseline.nii) / Math.abs(baseline.nii) : null;

/** " (Parallel up)": the cases that decide a limit in some months. */
export const casesText = (under: string[] | undefined, months: number[]): string =>
  under && months.length > 0 ? ` (${listText([...new Set(months.map((month) => under[month - 1]))])})` : '';

function breachText({ label, broken, min, max, unit, under }: LimitReading, dated: Dated): string {
  const how =
    unit === 'count' || (min !== undefined && max !== undefined) ? 'broken' : min === undefined ? 'above' : 'below';
  return `${label} ${how} in ${monthsText(broken, dated)}${casesText(under, broken)}`;
}

export const breachesOf = (plan: Plan, dated: Dated): string[] =>
  plan.limits.filter(({ broken }) => broken.length > 0).map((limit) => breachText(limit, dated));

export function limitsVerdict(plan: Plan, { book, settings }: Pick<Outcome, 'book' | 'settings'>): string {
  const breaches = breachesOf(plan, settings);
  if (breaches.length > 0) return breaches.join('; ');
  const approximate = book.onNewBusiness && plan.limits.some(({ key }) => key === 'lcr' || key === 'nsfr');
  return `All limits met${approximate ? ' on the new-business approximation' : ''}`;
}

/** "at least 110.0%" */
export function boundText({ min, max, unit }: LimitReading, money: Money): string {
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
