import { expect, test } from 'vitest';
import {
  caseOf,
  cli,
  engine,
  expectClose,
  portfolioOf,
  scenarioWith,
  sheetsOf,
  TINY,
  TINY_SETTINGS,
} from '../../../testing/helpers';
import { scenarioBank } from '../../../testing/random-scenario';
import { ASSUMPTION_KEYS } from '../../scenario/assumptions';
import { Planner } from '../solving/planner';
import { assess } from './assessment';
import { sensitivityOf } from './sensitivity';

// The tiny bank moves 5.25 from cash at 1% into loans at 6%, for half a month, until its LCR falls from 133% to 110%.
const MOVED = 5.25 / 24;
const tiny = () => new Planner(engine, portfolioOf(sheetsOf(TINY, { ...TINY_SETTINGS, balancing_row: 'Cash' })));
const gainsOf = ({ cases }, key) => cases.filter(({ assumption }) => assumption === key).map(({ gain }) => gain);

test('each gain on the tiny bank is what arithmetic gives', () => {
  const found = sensitivityOf(tiny(), scenarioWith({}, { sizes: { margin: 600 } }));
  expectClose(found.gain, MOVED * 0.05);
  const expected = { credit_cost: [0.05, 0.0475], margin: [-0.01, 0.11], rates: [0.05, 0.05], delivery: [0.025] };
  for (const [key, spreads] of Object.entries(expected))
    expect(gainsOf(found, key)).toEqual(spreads.map((spread) => expect.closeTo(MOVED * spread, 10)));
  expect(['core', 'prepayment', 'response'].flatMap((key) => gainsOf(found, key))).toEqual([]);
  expect(found.moves).toMatchObject([{ name: 'Loans', worst: expect.closeTo(MOVED * -0.01, 10) }]);
});

test('with every size near 0, every case is the plan itself', async () => {
  const sizes = Object.fromEntries(ASSUMPTION_KEYS.map((key) => [key, 1e-10]));
  const tried = new Set();
  for (const name of ['treasury/prices', 'cash-flows/everything']) {
    const found = sensitivityOf(new Planner(engine, await caseOf(name)), scenarioWith({ plan_period: 3 }, { sizes }));
    for (const { assumption, gain, breaks } of found.cases) {
      expectClose(gain, found.gain, 1e-6, assumption);
      expect(breaks, assumption).toEqual([]);
      tried.add(assumption);
    }
  }
  expect(tried).toEqual(new Set(ASSUMPTION_KEYS));
});

test('a limit that binds breaks when credit costs eat the earnings that it counted on', () => {
  const scenario = scenarioWith({ retention: 1, capital_ratio: 0.24 });
  const { cases } = sensitivityOf(new Planner(engine, scenarioBank()), scenario);
  const broken = cases
    .filter(({ assumption }) => assumption === 'credit_cost')
    .map(({ breaks }) => breaks.map(({ key }) => key));
  expect([broken[0].includes('capital'), broken[1].includes('capital')]).toEqual([false, true]);
});

test('the command prints the cases, takes sizes, and refuses a bad one', async () => {
  const path = 'fixtures/cases/tiny.xlsx';
  const { cases } = JSON.parse(
    (await cli('sensitivity', path, '--json', '--size', 'rates=2%', '--size', 'margin=0')).out,
  );
  expect(cases.filter(({ assumption }) => /rates|margin/.test(assumption)).map(({ change }) => change)).toEqual([
    -200, 200,
  ]);
  expect((await cli('sensitivity', path)).out).toMatch(/Each move 50% not achieved +\+0.00547/);
  expect(await cli('sensitivity', path, '--size', 'core=25')).toMatchObject({
    status: 1,
    err: expect.stringContaining('0 to 100%'),
  });
  expect((await cli('sensitivity', path, '--set', 'lcr_min=1.5')).status).toBe(2);
});

test("all of the tiny bank's gain comes from thinner buffers", () => {
  const { gainAtSameRisk, thinner } = assess(tiny(), scenarioWith());
  expect(gainAtSameRisk).toBeCloseTo(0, 9);
  expect(thinner.map(({ label, from, worst }) => [label, from.toFixed(3), worst.toFixed(3)])).toEqual([
    ['LCR', '1.333', '1.100'],
    ['NSFR', '1.529', '1.423'],
    ['Capital ratio', '0.143', '0.133'],
  ]);
});

test('the same risk holds in the months for which a limit is off, too', () => {
  const planner = new Planner(engine, scenarioBank());
  const { sameRiskLimits } = assess(planner, scenarioWith({ lcr_min: 1.1, 'lcr_min@5': null }));
  expect(sameRiskLimits['lcr_min@5']).toBe(sameRiskLimits.lcr_min);
  expect(assess(planner, scenarioWith(sameRiskLimits)).thinner).toEqual([]);
});

test('a plan that did not see a run coming breaks the LCR, unless it acts only afterwards', () => {
  const planner = new Planner(engine, scenarioBank());
  const { surprised } = assess(planner, scenarioWith({ lcr_min: 3 }));
  expect(surprised.events.map(({ name }) => name)).toEqual(['Outflow']);
  expect(surprised.breaks.find(({ key }) => key === 'lcr').broken[0]).toBeGreaterThanOrEqual(4);
  expect(assess(planner, scenarioWith({ lcr_min: 3, act_from: 5 })).surprised).toBeNull();
});
