import { quoted } from '../base/wording';
import { limitFaults } from '../portfolio/custom-limits';
import { membersOf } from '../portfolio/groups';
import type { Portfolio } from '../portfolio/portfolio';
import { editText } from './edits';
import { freeName, withSettings, type Scenario } from './scenario';

/** Last month's scenarios on this month's portfolio, without the edits and limits that no longer match a row. */
export function carryOver(scenarios: Scenario[], portfolio: Portfolio): { scenarios: Scenario[]; unmatched: string[] } {
  const unmatched = new Set<string>();
  const keep = <Item>(items: Item[], fits: (item: Item) => boolean, describe: (item: Item) => string) => {
    for (const item of items) if (!fits(item)) unmatched.add(describe(item));
    return items.filter(fits);
  };
  const carried = scenarios.map((scenario) => ({
    ...withSettings(portfolio, scenario, {}),
    edits: keep(scenario.edits, ({ rows }) => membersOf(portfolio, rows).length > 0, editText),
    limits:
      scenario.limits &&
      keep(
        scenario.limits,
        (limit) => limitFaults(portfolio, limit, []).every(({ level }) => level !== 'error'),
        ({ name }) => `The limit ${quoted(name)}`,
      ),
  }));
  return { scenarios: carried, unmatched: [...unmatched] };
}

/** What was changed on the new workbook before the old edits were kept goes on top of the scenario on screen. */
export function withLaterChanges(carried: Scenario[], current: number, [first, ...added]: Scenario[]): Scenario[] {
  const { name, settings, limits, edits } = carried[current];
  const merged = {
    name,
    settings: { ...settings, ...first.settings },
    limits: first.limits ?? limits,
    edits: [...edits, ...first.edits],
  };
  return added.reduce(
    (all, scenario) => [...all, { ...scenario, name: freeName(all, scenario.name) }],
    carried.with(current, merged),
  );
}
