import { dateText, monthNumber } from '../base/calendar';
import { quoted } from '../base/wording';
import { withCategoryDefaults } from '../portfolio/categories';
import { limitFaults } from '../portfolio/custom-limits';
import { membersOf } from '../portfolio/groups';
import type { CustomLimit, Portfolio } from '../portfolio/portfolio';
import { carryWhatIfs } from './carry-what-ifs';
import { editText, withEdit, type Edit } from './edits';
import { limitUnit } from './levers';
import { withLaterLimitChanges, type LimitChange } from './limit-changes';
import type { Offer, Project } from './project';
import { freeName, isUntouched, overlaid, withLimits, withProducts, withSettings, type Scenario } from './scenario';
import { workbookSettings } from './settings';

export interface Carried {
  scenarios: Scenario[];
  /** What no longer fits, and is left out. */
  unmatched: string[];
}

/** Last month's scenarios on this month's portfolio. Where both have a date, edits stay on their calendar months. */
export function carryOver(
  { scenarios, asOf = null }: Pick<Offer, 'scenarios'> & Partial<Offer>,
  portfolio: Portfolio,
): Carried {
  const unmatched = new Set<string>();
  const { as_of: now } = workbookSettings(portfolio);
  const carried = scenarios.map(({ settings: { as_of: typed, ...settings }, ...scenario }) => {
    const before = { as_of: typed ?? asOf };
    const passed = now && before.as_of ? monthNumber(now) - monthNumber(before.as_of) : 0;
    if (typed && !now) unmatched.add(`The balance sheet date ${dateText(typed)}`);
    const moved = carryWhatIfs({ ...scenario, settings }, portfolio, passed, (what) => unmatched.add(what));
    const rows = withProducts(portfolio, moved.products);
    const edits = scenario.edits.flatMap((edit): Edit[] => {
      const months =
        edit.months && ([Math.max(1, edit.months[0] - passed), edit.months[1] - passed] as [number, number]);
      if (membersOf(rows, edit.rows).length > 0 && (!months || months[1] >= 1)) return [{ ...edit, months }];
      unmatched.add(editText(edit, before));
      return [];
    });
    let limits = portfolio.limits;
    for (const change of scenario.limitChanges) {
      const next = withLimitChange(portfolio, limits, change);
      if (next) limits = next;
      else unmatched.add(`${change.kind === 'add' ? 'Your' : 'Your change to the'} limit ${quoted(change.name)}`);
    }
    return withLimits(portfolio, { ...withSettings(portfolio, moved, {}), edits }, limits);
  });
  return { scenarios: carried, unmatched: [...unmatched] };
}

/** null where the limit is gone, is now in another unit, or would be faulty. */
function withLimitChange(portfolio: Portfolio, limits: CustomLimit[], change: LimitChange): CustomLimit[] | null {
  const others = limits.filter(({ name }) => name !== change.name);
  if (change.kind === 'remove') return others;
  const present = limits.find(({ name }) => name === change.name);
  const limit = change.kind === 'add' ? change.limit : present && { ...present, ...change.parts };
  if (!limit || (change.kind === 'change' && limitUnit(limit) !== change.unit)) return null;
  if (limitFaults(withCategoryDefaults(portfolio, 'basel'), limit, others).some(({ level }) => level === 'error'))
    return null;
  return present ? limits.with(limits.indexOf(present), limit) : [...limits, limit];
}

type Work = Pick<Project, 'scenarios' | 'current'>;

/** What was changed before the old edits were kept goes on top of the scenario that was on screen. */
export function withLaterChanges({ scenarios, current }: Work, later: Work): Work {
  const [first, ...added] = later.scenarios;
  const earlier = scenarios[current];
  const { name, settings, limitChanges, edits } = earlier;
  const both = <Item extends { name: string }>(items?: Item[], more?: Item[]) =>
    (items ?? more) && overlaid(items, more);
  const merged: Scenario = {
    name,
    curve: first.curve ?? earlier.curve,
    budget: first.budget === undefined ? earlier.budget : first.budget,
    rulings: first.rulings ?? earlier.rulings,
    assumed: first.assumed ?? earlier.assumed,
    ratePaths: both(earlier.ratePaths, first.ratePaths),
    events: both(earlier.events, first.events),
    products: both(earlier.products, first.products),
    settings: { ...settings, ...first.settings },
    limitChanges: withLaterLimitChanges(limitChanges, first.limitChanges),
    edits: first.edits.reduce(withEdit, edits),
  };
  return {
    scenarios: added.reduce(
      (all, scenario) => [...all, { ...scenario, name: freeName(all, scenario.name) }],
      scenarios.with(current, merged),
    ),
    current: later.current === 0 ? current : scenarios.length + later.current - 1,
  };
}

export const hasEdits = ({ scenarios }: Pick<Project, 'scenarios'>): boolean =>
  scenarios.length > 1 || !isUntouched(scenarios[0]);

/** All that would be lost with a project: the offers that it has not answered, then its own edits. */
export const workIn = (project: Project): Offer[] => [
  ...project.offers,
  ...(hasEdits(project)
    ? [
        {
          fileName: project.origin.fileName,
          asOf: workbookSettings(project.portfolio).as_of,
          scenarios: project.scenarios,
          current: project.current,
        },
      ]
    : []),
];

export function withOffersKept(project: Project): Project {
  const kept = project.offers.reduceRight<Work>(
    (later, offer) => withLaterChanges({ ...offer, ...carryOver(offer, project.portfolio) }, later),
    project,
  );
  return { ...project, scenarios: kept.scenarios, current: kept.current, offers: [] };
}
