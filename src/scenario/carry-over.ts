import { limitFaults } from '../bank/custom-limits';
import { membersOf } from '../bank/groups';
import type { Portfolio } from '../bank/portfolio';
import { quoted } from '../bank/wording';
import { editText } from './edits';
import { withSettings, type Scenario } from './scenario';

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
