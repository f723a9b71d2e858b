import { stepIn, stepKey } from '../base/steps';
import { quoted } from '../base/wording';
import { viewFault } from '../checks/rates';
import { balancingFault } from '../checks/what-ifs';
import type { Portfolio } from '../portfolio/portfolio';
import { budgetAfter, eventFaults } from '../portfolio/what-ifs';
import { capitalIn } from './lacks';
import { marketInputsOf, settingsOf, withProducts, type Scenario } from './scenario';

/** A scenario's products, events, budget, curve and dated settings, on a portfolio whose date is `passed` months later. */
export function carryWhatIfs(
  scenario: Scenario,
  workbook: Portfolio,
  passed: number,
  lose: (what: string) => void,
): Scenario {
  const kept = <Item>(items: Item[] | undefined, move: (item: Item) => Item | null, name: (item: Item) => string) =>
    items?.flatMap((item) => move(item) ?? (lose(name(item)), []));
  const row = (id: string | undefined) => workbook.aggregates.find((one) => one.id === id);
  const products = kept(
    scenario.products,
    (product) =>
      row(product.id) ? null : { ...product, other: row(product.like)?.other ?? workbook.otherColumns.map(() => null) },
    ({ id }) => `Your product ${quoted(id)}, which the file now has`,
  );
  const portfolio = withProducts(workbook, products);
  const events = kept(
    scenario.events,
    (event) =>
      event.month > passed && eventFaults(portfolio, event, Infinity).every(({ level }) => level !== 'error')
        ? { ...event, month: event.month - passed }
        : null,
    ({ name }) => `The event ${quoted(name)}`,
  );
  const later = scenario.budget && budgetAfter(scenario.budget, passed);
  const rows = kept(
    later?.rows,
    (one) => (portfolio.aggregates.some(({ id }) => id === one.id) ? one : null),
    ({ id }) => `The budget of ${quoted(id)}`,
  );
  const dropsCurve = scenario.curve !== undefined && workbook.curve !== undefined;
  if (dropsCurve) lose('Your curve, since the file has its own');

  const settings: Record<string, unknown> = Object.fromEntries(
    Object.entries(scenario.settings).filter(([key]) => !stepIn(key) && !(dropsCurve && key === 'curve_quotes')),
  );
  const steps = Object.keys(scenario.settings)
    .flatMap((key) => stepIn(key) ?? [])
    .toSorted((a, b) => a.month - b.month);
  for (const { key, of, month } of steps) settings[stepKey(of, Math.max(1, month - passed))] = scenario.settings[key];
  const { act_from, balancing_row, rate_view } = scenario.settings;
  if (scenario.assumed?.includes('capital')) settings.capital = capitalIn(workbook).amount;
  if (act_from !== undefined) settings.act_from = Math.max(1, act_from - passed);
  const carried = {
    ...scenario,
    settings,
    products,
    events,
    curve: dropsCurve ? undefined : scenario.curve,
    budget: later && rows ? { ...later, rows } : later,
  } as Scenario;
  const drop = (key: string, what: string) => {
    delete settings[key];
    lose(what);
  };
  if (balancing_row && balancingFault(portfolio.aggregates, balancing_row))
    drop('balancing_row', `The balancing row ${quoted(balancing_row)}`);
  if (rate_view && viewFault(marketInputsOf(workbook, carried), settingsOf(workbook, carried)))
    drop('rate_view', `The rate view ${quoted(rate_view)}`);
  return carried;
}
