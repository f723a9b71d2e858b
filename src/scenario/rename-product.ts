import { AGGREGATE, findColumn } from '../portfolio/groups';
import type { Group, Portfolio } from '../portfolio/portfolio';
import { limitsOf, withLimits, type Scenario } from './scenario';

/** All that names the product follows it. */
export function withProductRenamed(portfolio: Portfolio, scenario: Scenario, from: string, to: string): Scenario {
  const renamed = (name: string) => (name === from ? to : name);
  const regrouped = (group: Group): Group =>
    group.map((test) =>
      test.column === AGGREGATE || findColumn(portfolio, test.column)?.key === 'name'
        ? { ...test, values: test.values.map(renamed) }
        : test,
    );
  const { products, edits, events, budget, rulings, settings } = scenario;
  const limits = limitsOf(portfolio, scenario).map((limit) => ({
    ...limit,
    group: regrouped(limit.group),
    relativeTo: limit.relativeTo && regrouped(limit.relativeTo),
  }));
  return {
    ...withLimits(portfolio, scenario, limits),
    settings: settings.balancing_row === from ? { ...settings, balancing_row: to } : settings,
    products: products?.map((product) => ({
      ...product,
      id: renamed(product.id),
      name: renamed(product.name),
      like: product.like && renamed(product.like),
    })),
    edits: edits.map((edit) => ({ ...edit, rows: regrouped(edit.rows) })),
    events: events?.map((event) => ({ ...event, group: regrouped(event.group) })),
    budget: budget && { ...budget, rows: budget.rows.map((row) => ({ ...row, id: renamed(row.id) })) },
    rulings: rulings?.map(([name, isIn]) => [renamed(name), isIn]),
  };
}
