import { openingValue } from '../portfolio/custom-limits';
import { findColumn, groupingColumns, SIDE } from '../portfolio/groups';
import type { CustomLimit, Group, Portfolio, Side } from '../portfolio/portfolio';
import { limitUnit } from './levers';

const onSide = (side: Side): Group => [{ column: SIDE, values: [side] }];

/** The rows of one side whose labels sound right, by the first column that has any; else the whole side. */
function guessGroup(portfolio: Portfolio, side: Side, words: RegExp): Group {
  const rows = portfolio.aggregates.filter((aggregate) => aggregate.side === side);
  for (const column of groupingColumns(portfolio)) {
    const read = findColumn(portfolio, column)?.read;
    const values = [...new Set(rows.map((row) => String(read?.(row, 0) ?? '')))].filter((value) => words.test(value));
    if (values.length > 0) return [...onSide(side), { column, values }];
  }
  return onSide(side);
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

export function starterLimits(portfolio: Portfolio): CustomLimit[] {
  return [
    {
      name: 'Loans to deposits',
      group: guessGroup(portfolio, 'Asset', /loan|mortgage|lease|lending/i),
      relativeTo: guessGroup(portfolio, 'Liability', /deposit|current account|savings/i),
    },
    {
      name: 'Wholesale funding',
      group: guessGroup(portfolio, 'Liability', /wholesale|bond|interbank|paper|repo/i),
      relativeTo: onSide('Liability'),
    },
  ].map((parts) => {
    const limit = { ...BLANK_LIMIT, ...parts };
    return { ...limit, max: boundMetToday(portfolio, limit, 'max') };
  });
}
