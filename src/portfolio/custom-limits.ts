import { sumOf } from '../base/series';
import { numberText, quoted } from '../base/wording';
import { isLabelKey } from './columns';
import { findColumn, groupText, membersOf } from './groups';
import { openingOf, type CustomLimit, type Group, type Portfolio } from './portfolio';

/** The columns of the Limits sheet. */
export const LIMIT_COLUMNS = {
  name: 'name',
  group: 'group',
  weight: 'weight',
  relativeTo: 'relative_to',
  relativeWeight: 'relative_weight',
  min: 'min',
  max: 'max',
} as const satisfies Record<keyof CustomLimit, string>;

export const LIMIT_HEADERS = Object.values(LIMIT_COLUMNS);

export interface LimitFault {
  part: keyof CustomLimit;
  level: 'error' | 'warning';
  message: string;
}

/** Each aggregate's weight in one side of a custom limit: 0 outside the group, and where its cell is blank. */
export function groupWeight(portfolio: Portfolio, group: Group, weight: string | null) {
  const members = new Set(membersOf(portfolio, group));
  const column = weight === null ? undefined : findColumn(portfolio, weight);
  return (k: number, t: number): number => {
    if (!members.has(k)) return 0;
    return weight === null ? 1 : Number(column?.read(portfolio.aggregates[k], t) ?? 0);
  };
}

/** What the limit measures on the opening balance sheet; null for a ratio to nothing. */
export function openingValue(portfolio: Portfolio, limit: CustomLimit): number | null {
  const total = (group: Group, weight: string | null) => {
    const weightAt = groupWeight(portfolio, group, weight);
    return sumOf(portfolio.aggregates.keys(), (k) => weightAt(k, 0) * openingOf(portfolio.aggregates[k]));
  };
  const value =
    total(limit.group, limit.weight) / (limit.relativeTo ? total(limit.relativeTo, limit.relativeWeight) : 1);
  return Number.isFinite(value) ? value : null;
}

export function limitFaults(portfolio: Portfolio, limit: CustomLimit, others: CustomLimit[]): LimitFault[] {
  const faults: LimitFault[] = [];
  const add = (part: LimitFault['part'], message: string, level: LimitFault['level'] = 'error') =>
    faults.push({ part, level, message: `Limit ${quoted(limit.name)}: ${message}` });

  const checkSide = (groupPart: 'group' | 'relativeTo', weightPart: 'weight' | 'relativeWeight') => {
    const group = limit[groupPart];
    const weight = limit[weightPart];
    if (!group) {
      if (weight !== null) add(weightPart, 'relative_weight needs a relative_to group. Add one, or clear the weight.');
      return;
    }
    const members = membersOf(portfolio, group);
    const unknown = group.find(({ column }) => !findColumn(portfolio, column));
    if (unknown) {
      add(groupPart, `the portfolio has no column ${quoted(unknown.column)}. Use one of its headers.`);
    } else if (members.length === 0) {
      add(groupPart, `the group ${quoted(groupText(group))} matches no row. Use values as the portfolio has them.`);
    } else {
      for (const { column, values } of group) {
        for (const value of values.filter((one) => membersOf(portfolio, [{ column, values: [one] }]).length === 0)) {
          add(groupPart, `no row has ${quoted(value)} in ${column}. Check its spelling.`, 'warning');
        }
      }
    }
    if (weight === null) return;
    const column = findColumn(portfolio, weight);
    const cells = portfolio.aggregates.map((aggregate) => column?.read(aggregate, 0) ?? null);
    const text = members.find((k) => typeof cells[k] === 'string');
    const inFile = !column?.key || isLabelKey(column.key) || portfolio.columns.some(({ key }) => key === column.key);
    if (!column || (!inFile && cells.every((cell) => cell === null))) {
      add(weightPart, `the portfolio has no column ${quoted(weight)} to weight by. Name a numeric column.`);
    } else if (text !== undefined) {
      const where = `${quoted(String(cells[text]))} for ${quoted(portfolio.aggregates[text].id)}`;
      add(weightPart, `the weight column ${quoted(weight)} holds ${where}. Weights must be numbers.`);
    }
  };
  checkSide('group', 'weight');
  checkSide('relativeTo', 'relativeWeight');
  if (limit.min !== null && limit.max !== null && limit.min > limit.max) {
    add('min', `min ${numberText(limit.min)} is above max ${numberText(limit.max)}. Lower min or raise max.`);
  }
  if (others.some(({ name }) => name === limit.name)) add('name', 'another limit has this name. Rename one of them.');
  return faults;
}
