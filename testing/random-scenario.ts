import { randomFrom } from '../bench/synthetic';
import { addMonths, packed, unpacked } from '../src/base/calendar';
import { canMove } from '../src/portfolio/portfolio';
import { oneRow } from '../src/scenario/edits';
import { PART_KEYS } from '../src/scenario/parts/parts';
import { presetPath } from '../src/scenario/path-presets';
import { productLike } from '../src/scenario/products';
import { limitsOf, newScenario, withLimits, withSettings } from '../src/scenario/scenario';
import { BLANK_LIMIT } from '../src/scenario/starter-limits';
import { withUndrawnLine } from '../src/scenario/undrawn-lines';
import { portfolioOf, sheetsOf, table } from './helpers';

export const AS_OF = '2026-12-31';

export const dateAfter = (months) => unpacked(addMonths(packed(AS_OF), months));

// prettier-ignore
const ROWS = [
  { Name: 'Cash', Group: 'Liquidity', side: 'Asset', outstanding: 30, Rate: 0.02, shrink: -30, growth: 30, basel_category: 'reserves' },
  { Name: 'Mortgages', Group: 'Loans', side: 'Asset', outstanding: 50, Rate: 0.04, growth: 4, 'maturity months': 60, 'Repayment type': 'Annuity', basel_category: 'mortgages' },
  { Name: 'Leases', Group: 'Loans', side: 'Asset', outstanding: 30, Rate: 0.055, growth: 5, 'maturity months': 24, basel_category: 'loans_corporate', credit_cost: 0.01 },
  { Name: 'Savings', Group: 'Deposits', side: 'Liability', outstanding: 70, Rate: 0.01, growth: 1, basel_category: 'retail_stable' },
  { Name: 'Term deposits', Group: 'Deposits', side: 'Liability', outstanding: 28, Rate: 0.025, growth: 30, 'maturity months': 12, basel_category: 'retail_other' },
  { Name: 'Equity', Group: 'Equity', side: 'Equity', outstanding: 12, cap: 1 },
];

const SHEETS = {
  Curve: [
    { tenor: '1Y', rate: '2%' },
    { tenor: '10Y', rate: '3%' },
  ],
  Rates: [{ Scenario: 'Cuts', Month: 3, '1Y': -50 }],
  Limits: [{ name: 'Loan cap', group: 'Group=Loans', max: 110 }],
  Events: [{ name: 'Outflow', group: 'Group=Deposits', month: 4, share: '-2%' }],
  Budget: [{ Name: 'Mortgages', M1: 2, M2: 2 }],
  Contracts: [
    { Product: 'Mortgages', outstanding: 20, Rate: 0.03, 'remaining months': 4 },
    { Product: 'Mortgages', outstanding: 30, Rate: 0.045, 'remaining months': 40 },
  ],
};

export const FILE_PARTS = [...Object.keys(SHEETS), 'Leases', 'Group', 'as_of'];

/** A small synthetic bank with every sheet, `months` later, and without the sheets, row, column or date named. */
export function scenarioBank(months = 0, without: string[] = [], sheets = {}) {
  const hasGroups = !without.includes('Group');
  const rows = ROWS.filter(({ Name }) => !without.includes(Name)).map(({ Group, ...row }) => ({
    ...row,
    ...(hasGroups && { Group }),
  }));
  const others = Object.entries({ ...SHEETS, ...sheets }).filter(
    ([name]) => !without.includes(name) && (hasGroups || !['Limits', 'Events'].includes(name)),
  );
  const settings = { horizon: 8, capital_ratio: 0.1, ...(!without.includes('as_of') && { as_of: dateAfter(months) }) };
  return portfolioOf(sheetsOf(rows, settings, Object.fromEntries(others.map(([name, list]) => [name, table(list)]))));
}

/** Names that have been mistaken for something else: a group, a total, a number, a formula, a separator. */
export const PRODUCT_NAMES = ['Green loans', 'Deposits', 'Total', '2027', '=1+1', 'A|B; C', 'Assets'];

/**
 * How each part of a scenario is drawn. A part with no entry here fails the property tests, which is the point:
 * add one that uses every kind of reference that the part can hold.
 */
export const DRAWS = {
  curve: (scenario, { random }) => ({
    ...scenario,
    curve: [0.25, 45 / 365, 5].toSorted((a, b) => a - b).map((tenor) => ({ tenor, rate: random(0.01, 0.04) })),
  }),
  ratePaths: (scenario, { random, pick }) => ({
    ...scenario,
    ratePaths: [presetPath(pick(['Mine', 'Cuts']), pick(['ramp', 'steepen']), Math.round(random(-99, 99)), 4)],
  }),
  products(scenario, { bank, pick, some }) {
    const first = productLike(bank.aggregates[pick([0, 2])], pick(PRODUCT_NAMES), 3, []);
    const products = [first, ...pick([[], [productLike(first, 'Copy', 1, [])]])];
    return some([
      { side: 'Facility', name: 'Window', amount: 20, drawers: [] },
      { side: 'Commitment', name: 'Credit lines', amount: 8, category: 'undrawn_retail', drawers: [] },
    ]).reduce((all, line) => withUndrawnLine(bank, all, line), { ...scenario, products });
  },
  edits: (scenario, { random, pick, group, some }) => ({
    ...scenario,
    edits: some([
      { rows: oneRow('Mortgages'), field: 'rate', months: null, value: random(0.03, 0.06) },
      { rows: group(), field: 'growth', months: pick([null, [1, 2], [3, 6]]), value: random(30, 40) },
      { rows: group(), field: 'bound_scale', months: [2, 7], value: 1.5 },
      { rows: oneRow('Leases'), field: 'prepayment', months: null, value: 0.1, note: 'assumed' },
      { rows: oneRow('Leases'), field: 'basel_category', months: null, value: 'loans_retail' },
      { rows: oneRow('Mortgages'), field: 'market_value', months: null, value: random(46, 49) },
      { rows: oneRow('Cash'), field: 'pledged', months: null, value: 2 },
      { rows: oneRow('Mortgages'), field: 'stress_haircut', months: null, value: 0.4 },
      { rows: oneRow('Savings'), field: pick(['stress_1m', 'stress_12m']), months: null, value: 0.2 },
      ...(scenario.products ?? [])
        .filter(({ side }) => side === 'Facility')
        .map(({ id }) => ({ rows: oneRow('Term deposits'), field: 'draws_on', months: null, value: id })),
      { rows: oneRow('Savings'), field: 'volume_per_10bp', months: null, value: 0.01 },
      {
        rows: [{ column: 'Aggregate', values: ['Savings', 'Term deposits'] }],
        field: 'optimize',
        months: null,
        value: 0,
        note: 'adopted',
      },
    ]),
  }),
  limitChanges: (scenario, { bank, pick, group, some }) =>
    withLimits(bank, scenario, [
      ...bank.limits.flatMap((limit) =>
        pick([[limit], [], [{ ...limit, max: 100 }], [{ ...limit, max: null }], [{ ...limit, name: 'Lending' }]]),
      ),
      ...some([
        { ...BLANK_LIMIT, name: 'Cap', group: group(), max: pick([150, null]) },
        { ...BLANK_LIMIT, name: 'Share', group: group(), relativeTo: oneRow('Savings'), max: 3 },
      ]),
    ]),
  events: (scenario, { bank, pick, group, some, rows }) => ({
    ...scenario,
    events: some([
      { name: 'Loss', kind: 'lasting', group: group(), month: 3, size: -0.01, unit: 'share', writeOff: 0, isOn: true },
      ...[pick(rows.slice(2))].map((id) => ({
        name: 'Switch',
        kind: 'sale',
        group: [{ column: 'Aggregate', values: [id] }],
        month: 2,
        size: 0.1,
        unit: 'share',
        price: 0.98,
        into: id,
        writeOff: 0,
        isOn: true,
      })),
      { ...bank.events[0], ...pick([{ isOn: false }, { size: -0.03 }, { month: 6 }]) },
      { name: 'Launch', group: group(), month: pick([1, 5]), size: 1, unit: 'amount', writeOff: 0, isOn: true },
    ]),
  }),
  budget: (scenario, { pick, rows }) => ({
    ...scenario,
    budget: pick([
      null,
      ...[{}, { asOf: dateAfter(-1) }].map((dated) => ({
        name: 'Frozen',
        ...dated,
        rows: [
          { id: pick(rows.slice(2)), gives: 'newBusiness', values: [1, null, 0.5, 1] },
          { id: 'Savings', gives: 'newBusiness', values: [0.5, 0.5] },
          { id: 'Mortgages', gives: 'balances', values: [null, null, 52] },
        ],
      })),
    ]),
  }),
  settings(scenario, { bank, pick, some }) {
    const balancing = scenario.products?.find(({ like }) => like === 'Cash');
    const entries = some([
      ['lcr_min', 1.2],
      [`lcr_min@${pick([2, 6])}`, 1.3],
      ['max_delta_eve', 0.9],
      ['max_delta_nii', 0.5],
      ['stress_cover_min', 1.1],
      ['stress_scale', 1.5],
      ['policy:+200:nii', pick([0.5, 1.2, null])],
      [pick(['policy:-100:eve', 'policy:+150:eve']), 0.9],
      [`policy:+300:eve@${pick([2, 6])}`, 0.95],
      ['eve_spreads', 'new_rate'],
      ['act_from', pick([2, 7])],
      ['horizon', 10],
      ['rate_view', pick(['forwards', scenario.ratePaths?.[0].name ?? 'Cuts'])],
      ['balancing_row', balancing?.id ?? 'Cash'],
      ...limitsOf(bank, scenario).map(({ name }) => [
        `limit:${name}:max@${pick([2, 5])}`,
        name === 'Share' ? 2.5 : 140,
      ]),
    ]);
    return withSettings(bank, scenario, Object.fromEntries(entries));
  },
  assumed: (scenario) => ({ ...scenario, assumed: Object.keys(scenario.settings).slice(0, 1) }),
  sizes: (scenario, { pick }) => ({ ...scenario, sizes: { rates: pick([50, 200]) } }),
  rulings: (scenario, { pick, rows }) => ({ ...scenario, rulings: [[pick(rows.slice(1)), pick([true, false])]] }),
};

/** A scenario on `scenarioBank()` that has most parts, each referring to the others where it can. */
export function randomScenario(bank, seed) {
  const random = randomFrom(seed);
  const pick = (items) => items[Math.floor(random(0, items.length))];
  const some = (items) => items.filter(() => random(0, 1) < 0.6);
  return PART_KEYS.reduce((scenario, key) => {
    const products = (scenario.products ?? []).filter(canMove).map(({ id }) => id);
    const rows = ['Cash', 'Savings', 'Leases', ...products, ...products];
    const group = () =>
      pick([
        oneRow(pick(rows)),
        [{ column: 'Name', values: ['Leases', ...products] }],
        [{ column: 'Group', values: [pick(['Loans', 'Deposits'])] }],
      ]);
    return random(0, 1) < 0.8 ? DRAWS[key](scenario, { bank, random, pick, some, group, rows }) : scenario;
  }, newScenario());
}
