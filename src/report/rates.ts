import { LADDER_BUCKETS } from '../bank/liquidity/ladder';
import { SHOCK_KEYS, type Shock } from '../bank/rates/shocks';
import { monthLabel } from '../base/calendar';
import { groupBy, shareOf, sumOf } from '../base/series';
import { planYears, sumOver } from '../base/spans';
import { boundAt, isEverOn } from '../base/steps';
import type { Outcome, Plan } from '../planner/solving/outcome';
import type { RateParts } from '../planner/solving/rate-parts';
import { isUndrawn, type Portfolio, type Side } from '../portfolio/portfolio';
import { groupsOf, largestGroups, type RowGroup } from './by-group';
import { gapTotals, type FigureRow } from './liquidity';

/** The change in economic value as a share of capital, at each month end. */
const eveShares = ({ deltaEve, monthly }: Plan, shock: Shock): (number | null)[] =>
  monthly.capital.map((capital, t) => shareOf(deltaEve[shock]?.[t + 1] ?? 0, capital ?? 0));

/** By month, the worst fall under any shock as a share of capital. */
export const eveFalls = (plan: Plan): (number | null)[] =>
  plan.monthly.capital.map((capital, t) =>
    shareOf(Math.max(...SHOCK_KEYS.map((shock) => -(plan.deltaEve[shock]?.[t + 1] ?? 0))), capital ?? 0),
  );

export function worstEveFall(plan: Plan): number | null {
  const falls = eveFalls(plan).filter((fall) => fall !== null);
  return falls.length > 0 && plan.deltaEve.parallel_up ? Math.max(...falls) : null;
}

/** The change in NII under a path in each plan year, annualised. */
const yearlyNiiChanges = ({ deltaNii }: Plan, path: string): number[] =>
  planYears(deltaNii[path].length).map((year) => (sumOver(deltaNii[path], year) * 12) / (year[1] - year[0]));

export interface RiskCell {
  /** The worst change: an amount, and that over capital. */
  amount: number;
  share: number | null;
  when: string;
  isBreach: boolean;
}

/** A plan's worst month under a shock. */
export function worstEve(plan: Plan, shock: Shock, { settings }: Pick<Outcome, 'settings'>): RiskCell {
  const [amounts, shares] = [plan.deltaEve[shock]?.slice(1) ?? [], eveShares(plan, shock)];
  const ranks = amounts.map((amount, t) => shares[t] ?? amount);
  const t = ranks.indexOf(Math.min(...ranks));
  const limit = plan.limits.find(({ key }) => key === 'max_delta_eve');
  const isBreach =
    limit?.broken.some((month) => -(shares[month - 1] ?? 0) > (boundAt(limit, 'max', month - 1) ?? Infinity)) ?? false;
  return { amount: amounts[t], share: shares[t], when: monthLabel(t + 1, settings), isBreach };
}

/** A plan's worst year under a shock or scenario. */
export function worstNii(
  plan: Plan,
  path: string,
  { settings: { capital, max_delta_nii } }: Pick<Outcome, 'settings'>,
): RiskCell {
  const changes = yearlyNiiChanges(plan, path);
  const amount = Math.min(...changes);
  const share = shareOf(amount, capital ?? 0);
  const isBroken = plan.limits.some(({ key, broken }) => key === 'max_delta_nii' && broken.length > 0);
  return {
    amount,
    share,
    when: `year ${changes.indexOf(amount) + 1}`,
    isBreach: isBroken && -(share ?? 0) > (max_delta_nii ?? Infinity),
  };
}

export interface OutlierTest {
  test: 'eve' | 'nii';
  shock: Shock;
  /** As shares of capital. */
  fall: number;
  threshold: number;
  isOutlier: boolean;
}

export const OUTLIER_LABELS = { eve: "Today's EVE fall", nii: "The baseline's first-year NII fall" };
export const OUTLIER_SCOPE =
  'Indicative only: one currency, margins included, and no options but floors and prepayment.';

/** None without a curve, capital and the baseline. */
export function outlierTests({ results, settings: { capital }, supplies }: Outcome): OutlierTest[] {
  const plan = results.baseline?.plan;
  if (!plan || !capital || !supplies.curve) return [];
  const worst = (
    test: OutlierTest['test'],
    threshold: number,
    shocks: Shock[],
    change: (shock: Shock) => number,
  ): OutlierTest => {
    const shock = shocks.reduce((a, b) => (change(b) < change(a) ? b : a));
    const fall = -change(shock) / capital;
    return { test, shock, fall, threshold, isOutlier: fall > threshold };
  };
  return [
    worst('eve', 0.15, SHOCK_KEYS, (shock) => plan.deltaEve[shock]?.[0] ?? 0),
    worst('nii', 0.05, ['parallel_up', 'parallel_down'], (shock) => yearlyNiiChanges(plan, shock)[0]),
  ];
}

/** What each group gains or loses under a shock, the largest loss first. */
export function valueByGroup(
  { value }: RateParts,
  portfolio: Portfolio,
  column: string,
  shock: Shock,
  most: number,
): { label: string; change: number }[] {
  const changeOf = ({ members }: RowGroup) =>
    sumOf(members, (k) => value[k * SHOCK_KEYS.length + SHOCK_KEYS.indexOf(shock)]);
  return largestGroups(groupsOf(portfolio, column).filter(changeOf), most, (group) => Math.abs(changeOf(group)))
    .map((group) => ({ label: group.label, change: changeOf(group) }))
    .toSorted((a, b) => a.change - b.change);
}

/** Amounts by when their rate is next set, with funding negative, and then the gap. */
export function repricingTable(
  { repricing }: RateParts,
  { aggregates }: Portfolio,
): { groups: FigureRow[]; totals: FigureRow[] } {
  const labels: Partial<Record<Side, string>> = { Asset: 'Assets', Liability: 'Liabilities', Equity: 'Equity' };
  const sides = groupBy(
    [...aggregates.keys()].filter((k) => !isUndrawn(aggregates[k])),
    (k) => labels[aggregates[k].side] ?? 'Swaps, net',
  );
  const groups = [...sides].map(([label, members]) => ({
    label,
    values: LADDER_BUCKETS.map((_, at) => sumOf(members, (k) => repricing[k * LADDER_BUCKETS.length + at])),
  }));
  return { groups, totals: gapTotals(groups) };
}

/** Whether the bank is held to Basel's six shocks. */
export const limitsBaselShocks = (settings: Outcome['settings']): boolean =>
  isEverOn(settings, 'max_delta_eve') || settings.max_delta_nii !== null;
