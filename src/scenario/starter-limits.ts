import { openingValue } from '../portfolio/custom-limits';
import { AGGREGATE, LINE, SIDE } from '../portfolio/groups';
import { isCustomerLoan, isDeposit, isWholesale, lineOf } from '../portfolio/lines';
import type { Aggregate, CustomLimit, Group, Portfolio } from '../portfolio/portfolio';
import { limitUnit } from './levers';

/** The rows that pass, by their lines where that is enough, since a line takes in next month's new rows. null with none. */
function groupOf({ aggregates }: Portfolio, test: (row: Aggregate) => boolean): Group | null {
  const rows = aggregates.filter(test);
  if (rows.length === 0) return null;
  const lines = [...new Set(rows.map(lineOf))];
  const isWhole = aggregates.filter((row) => lines.includes(lineOf(row))).length === rows.length;
  return [isWhole ? { column: LINE, values: lines } : { column: AGGREGATE, values: rows.map(({ id }) => id) }];
}

/** A round bound that the opening balance sheet, and so the baseline, meets. */
export function boundMetToday(portfolio: Portfolio, limit: CustomLimit, side: 'min' | 'max'): number {
  const today = openingValue(portfolio, limit) ?? 0;
  const step = limitUnit(limit) === 'amount' ? 10 ** (Math.floor(Math.log10(Math.abs(today) || 1)) - 2) : 0.01;
  return Number(((side === 'max' ? Math.ceil : Math.floor)(today / step) * step).toPrecision(12));
}

export const BLANK_LIMIT: CustomLimit = {
  name: '',
  group: [],
  weight: null,
  relativeTo: null,
  relativeWeight: null,
  min: null,
  max: null,
};

export const LOANS_TO_DEPOSITS = 'Loans to deposits';
const WHOLESALE_FUNDING = 'Wholesale funding';

/** The usual limits, as far as the bank has their rows. */
export function starterLimits(portfolio: Portfolio): CustomLimit[] {
  return [
    {
      name: LOANS_TO_DEPOSITS,
      group: groupOf(portfolio, isCustomerLoan),
      relativeTo: groupOf(portfolio, isDeposit),
    },
    {
      name: WHOLESALE_FUNDING,
      group: groupOf(portfolio, isWholesale),
      relativeTo: [{ column: SIDE, values: ['Liability'] }],
    },
  ].flatMap(({ name, group, relativeTo }) => {
    if (!group || !relativeTo) return [];
    const limit = { ...BLANK_LIMIT, name, group, relativeTo };
    return { ...limit, max: boundMetToday(portfolio, limit, 'max') };
  });
}
