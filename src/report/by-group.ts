import { groupBy, series, sumOf } from '../base/series';
import { nameKey } from '../base/wording';
import { categoriesOf } from '../portfolio/categories';
import { headerOf } from '../portfolio/columns';
import { splitBy } from '../portfolio/groups';
import { openingOf, type Portfolio, type Side } from '../portfolio/portfolio';

export interface RowGroup {
  label: string;
  /** As the column holds it. */
  value?: string;
  /** Indexes of its aggregates. */
  members: number[];
}

export function groupsOf(portfolio: Portfolio, column: string): RowGroup[] {
  const categories = column === headerOf('basel_category') && categoriesOf(portfolio, 'basel');
  return [...splitBy(portfolio, column)].map(([value, members]) => {
    const covers =
      categories &&
      (value ? categories.get(nameKey(value))?.covers : portfolio.aggregates[members[0]].side === 'Equity' && 'Equity');
    return { label: covers || value || '(blank)', value, members };
  });
}

export const membersOn = ({ aggregates }: Portfolio, members: number[], side: Side): number[] =>
  members.filter((k) => aggregates[k].side === side);

/** Assets and liabilities never add up, so a group that has both is two. */
export const groupsBySide = (portfolio: Portfolio, column: string): (RowGroup & { side: Side })[] =>
  groupsOf(portfolio, column).flatMap(({ label, value, members }) =>
    [...groupBy(members, (k) => portfolio.aggregates[k].side)].map(([side, some]) => ({
      label,
      value,
      side,
      members: some,
    })),
  );

export function monthlySum(cells: Float64Array, members: number[], horizon: number): number[] {
  const sums = series(horizon, () => 0);
  for (const k of members) for (let t = 0; t < horizon; t++) sums[t] += cells[k * horizon + t];
  return sums;
}

/** The `most` groups that weigh most, in their own order, and the others as one. */
export function largestGroups(groups: RowGroup[], most: number, weightOf: (group: RowGroup) => number): RowGroup[] {
  if (groups.length <= most) return groups;
  const ranked = groups.map((group) => ({ group, weight: weightOf(group) })).toSorted((a, b) => b.weight - a.weight);
  const kept = new Set(ranked.slice(0, most - 1).map(({ group }) => group));
  const others = groups.filter((group) => !kept.has(group));
  return [
    ...groups.filter((group) => kept.has(group)),
    { label: `${others.length.toLocaleString('en-US')} others`, members: others.flatMap(({ members }) => members) },
  ];
}

export const openingSum = ({ aggregates }: Portfolio, members: number[]): number =>
  sumOf(members, (k) => openingOf(aggregates[k]));

/** What each group adds, from what each row does. The parts sum to the whole gain. */
export function gainByGroup(groups: RowGroup[], gains: number[], most: number): { label: string; gain: number }[] {
  const gainOf = ({ members }: RowGroup) => sumOf(members, (k) => gains[k]);
  return largestGroups(groups, most, (group) => Math.abs(gainOf(group))).map((group) => ({
    label: group.label,
    gain: gainOf(group),
  }));
}
