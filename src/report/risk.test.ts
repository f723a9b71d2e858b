import { describe, expect, test } from 'vitest';
import { engine, portfolioOf, scenarioWith, sheetsOf, table } from '../../testing/helpers';
import { scenarioBank } from '../../testing/random-scenario';
import { sumOf } from '../base/series';
import { Planner } from '../planner/solving/planner';
import { riskFigures } from '../planner/solving/risk-figures';
import { stressParts } from '../planner/solving/stress-parts';
import { moneyOf } from './format';
import { marketCapital } from './market-capital';
import { policyTable, policyVerdict } from './policy-table';
import { recommendationOf } from './recommendation';
import { limitNames } from './sensitivity';
import { runTable, severityText, shortestSurvival, sourcesAndUses, survivalText } from './stress';

// prettier-ignore
const ROWS = [
  { Name: 'Cash', side: 'Asset', outstanding: 10, Rate: 0.01, shrink: -10, basel_category: 'reserves' },
  { Name: 'Bonds', side: 'Asset', outstanding: 40, Rate: 0.02, 'maturity months': 40, market_value: 34, pledged: 20, basel_category: 'level_1' },
  { Name: 'Loans', side: 'Asset', outstanding: 50, Rate: 0.06, 'maturity months': 50, rwa: 1, basel_category: 'loans_corporate' },
  { Name: 'Savings', side: 'Liability', outstanding: 90, Rate: 0.01, basel_category: 'retail_other' },
  { Name: 'Equity', side: 'Equity', outstanding: 10, cap: 1 },
  { Name: 'Credit lines', side: 'Commitment', outstanding: 20, rwa: 0.5, basel_category: 'undrawn_corporate' },
  { Name: 'Capacity', side: 'Facility', outstanding: 5 },
];
const SETTINGS = { horizon: 12, stock_profile: 'seasoned', capital_ratio: 0.1, tax_rate: 0.25, market_rate: 0.03 };
const monthly = table(Array.from({ length: 12 }, (_, t) => ({ Month: t + 1, Else_N: 3, Else_D: 1 })));
const planner = new Planner(engine, portfolioOf(sheetsOf(ROWS, SETTINGS, { Monthly: monthly })));

function baselineUnder(settings = {}) {
  const scenario = scenarioWith(settings);
  const [outcome, situation] = [planner.plan(scenario, ['baseline']), planner.situationOf(scenario)];
  return { outcome, situation, plan: outcome.results.baseline.plan, portfolio: situation.bank.portfolio };
}

describe('a run', () => {
  const { situation, plan, portfolio } = baselineUnder();

  test('has its sources and uses by kind', () => {
    const flows = sourcesAndUses(stressParts(situation, plan, 0), portfolio);
    expect(Object.fromEntries(flows.map(({ label, values }) => [label, Number(values[1].toFixed(9))]))).toEqual({
      'Liquid assets': 10 + 0.85 * 20 + 3,
      'Unused facilities': 5,
      Repayments: 0.5,
      'Deposits lost': -9,
      'Other funding lost': -1,
      'Commitments drawn': -2,
    });
  });

  test.each([0, 7])('from month %i adds up to the cash that is left, by kind and by group', (month) => {
    const parts = stressParts(situation, plan, month);
    const { sources, uses } = runTable(parts, portfolio, 'line').totals;
    parts.cash.forEach((cash, at) => {
      expect(sumOf(sourcesAndUses(parts, portfolio), ({ values }) => values[at])).toBeCloseTo(cash, 9);
      expect(sources.values[at] + uses.values[at]).toBeCloseTo(cash, 9);
    });
  });

  test('never reads as safer than it is', () => {
    expect([104.9, 89.9999999, 1, null].map(survivalText)).toEqual(['104 days', '90 days', '1 day', 'Over a year']);
    expect([1.119, 1.99995, 0, null].map(severityText)).toEqual(['× 1.11', '× 2.00', 'None', 'Any']);
    expect(shortestSurvival([10, null, 40, 30, 30])).toEqual({ month: 3, days: 30 });
    expect(shortestSurvival([10, null])).toBeNull();
  });
});

test('capital after unrealised losses, before and after tax, and as the stock runs off', () => {
  const { portfolio, outcome, plan } = baselineUnder();
  const { result, figures } = marketCapital(portfolio, outcome, plan, 0);
  expect(result).toBeCloseTo(-6, 12);
  const expected = [
    [10, 4, 5.5],
    [10 / 60, 4 / 60, 5.5 / 60],
    [10 / 100, 4 / 94, 5.5 / 95.5],
  ];
  expect(figures.map(({ values }) => values)).toEqual(
    expected.map((line) => line.map((one) => expect.closeTo(one, 12))),
  );
  expect(marketCapital(portfolio, outcome, plan, 10).result).toBeCloseTo(-4.5, 9);
});

test("a filing's row for the result that its assets already bear does not cancel the loss", () => {
  const { aggregates, ...rest } = portfolioOf(sheetsOf(ROWS, { ...SETTINGS, tax_rate: 0 }));
  const name = 'Unrealised AFS result';
  const borne = { ...aggregates[2], id: name, name, optimize: false, numbers: { opening: -6, market_value: 0 } };
  const portfolio = { ...rest, aggregates: [...aggregates, borne] };
  const outcome = new Planner(engine, portfolio).plan(scenarioWith(), ['baseline']);
  const { result, figures } = marketCapital(portfolio, outcome, outcome.results.baseline.plan, 0);
  expect(result).toBeCloseTo(-6, 12);
  expect(figures.at(-1).values).toEqual([expect.closeTo(10 / 94, 12), expect.closeTo(4 / 94, 12)]);
  // A bank that has not opted out has the loss in its tier 1 already.
  const counted = { ...portfolio, filing: { items: { RCOAP838: 0 } } };
  expect(marketCapital(counted, outcome, outcome.results.baseline.plan, 0).result).toBeCloseTo(0, 12);
});

test("the policy's verdict names what is broken, also where only a later step is", () => {
  const tableUnder = (limits) => {
    const { situation, outcome, plan } = baselineUnder(limits);
    return policyTable(outcome.settings, plan, riskFigures(situation, plan));
  };
  expect(policyVerdict(tableUnder({}))).toBe('No policy limit is in force.');
  expect(policyVerdict(tableUnder({ 'policy:+100:eve': 0.9, 'policy:-100:nii': 0.9 }))).toBe(
    'The plan is within its 2 limits.',
  );
  expect(policyVerdict(tableUnder({ 'policy:+100:eve': 0.001 }))).toBe(
    'The plan is outside policy on EVE at +100 bp. Today, EVE is outside it at +100 bp.',
  );
  const steps = { 'policy:+100:eve': 0.9, 'policy:+100:eve@5': 0.001, 'policy:+100:eve@6': 0.9 };
  expect(tableUnder(steps).rows.find(({ bp }) => bp === 100).worstMonth).toBe(5);
});

test('the shocks of a policy are named as one limit for each measure', () => {
  const breaks = ['policy:+400:eve', 'stress_cover_min', 'policy:+300:eve', 'policy:+400:eve', 'policy:-100:nii'];
  expect(
    limitNames(breaks.map((key) => ({ key, label: key.includes('nii') ? 'NII fall at −100 bp' : 'Stress cover' }))),
  ).toEqual(['EVE fall at 2 shocks', 'stress cover', 'NII fall at −100 bp']);
});

test('a plan that could prepare for a run says so, and one that runs out of cash is credited with no gain', () => {
  const [portfolio, scenario] = [scenarioBank(), scenarioWith()];
  const own = new Planner(engine, portfolio);
  const outcome = own.plan(scenario);
  const subject = {
    portfolio: own.situationOf(scenario).bank.portfolio,
    scenario,
    outcome,
    money: moneyOf(outcome.settings),
  };
  expect(recommendationOf(subject).lead[0]).toMatch(/^The plan shown knew of "Outflow" in advance: /);
  const surprised = { events: outcome.events, gain: 9, breaks: [], fundingGap: { amount: 3, months: [4] } };
  const [first, second] = recommendationOf(subject, { assessment: { surprised, thinner: [], gainAtSameRisk: 0 } }).lead;
  expect(first).toMatch(/^Caught out by "Outflow" in Apr 27, the best plan runs 3(\.0+)? short of cash\.$/);
  expect(second).toMatch(/^The plan shown knew of it in advance: /);
});

test('the recommendation starts with unrealised losses, and to limits that gave way', () => {
  const scenario = scenarioWith({ leverage_min: 0.05, lcr_min: null, nsfr_min: null }, { assumed: ['leverage_min'] });
  const outcome = planner.plan(scenario);
  const subject = { portfolio: baselineUnder().portfolio, scenario, outcome, money: moneyOf(outcome.settings) };
  expect(recommendationOf(subject).dangers).toEqual([
    expect.stringMatching(/^Unrealised losses today are 6(\.0+)?, 60\.0% of capital\.$/),
    expect.stringMatching(/^As it stands, the bank breaks a typical policy: leverage ratio \(5% against 8%\).*that\.$/),
  ]);
});
