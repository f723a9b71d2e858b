import { expect, test } from 'vitest';
import {
  caseOf,
  engine,
  expectClose,
  plan,
  portfolioOf,
  scenarioWith,
  sheetsOf,
  TINY,
  TINY_SETTINGS,
  tinyWith,
} from '../../../testing/helpers';
import { diagnose } from './diagnosis';
import { Planner } from '../solving/planner';
import { prudentLimits, realismDoubts } from './realism';
import { boundsWorthLifting, kinkOf, reasonsOf } from './reasons';
import { startingValue } from '../solving/starting-values';

function tiny(rows = TINY, settings = {}) {
  const planner = new Planner(engine, portfolioOf(sheetsOf(rows, { ...TINY_SETTINGS, ...settings })));
  return { planner, situation: planner.situationOf(scenarioWith()) };
}

test('where plans tie, the plan is the baseline', () => {
  const { planner } = tiny(tinyWith(0, { Rate: 0.06 }));
  expect([...planner.plan(scenarioWith()).results.full.plan.newBusiness]).toEqual([0, 0, 0, 0]);
});

test('a conflict names only the limits and bounds that clash', () => {
  const { planner, situation } = tiny(TINY, { capital_ratio: 0.2, max_asset_growth: 0.5 });
  expect(diagnose(planner, situation, 'full')).toMatchObject({
    conflict: ['Capital of 10 at a ratio of 20% in M1', 'Lower bounds on new business: "Loans" in M1'],
    repairs: { capital: 14, capital_ratio: 0.14285 },
    jointRepair: null,
  });
});

test('two separate conflicts get a joint relaxation that moves nothing else', () => {
  const { planner, situation } = tiny(TINY, { lcr_min: 1.5, nsfr_min: 2, max_asset_growth: 0.5 });
  const { repairs, jointRepair } = diagnose(planner, situation, 'full');
  expect([repairs, jointRepair]).toEqual([{}, { lcr_min: 1.3333, nsfr_min: 1.5294 }]);
});

test('a relaxation that would leave no maximum is no repair: the rows that need a bound are named first', () => {
  const rows = tinyWith(2, { growth: null, outflow: 0, Rate: 0.005 });
  const { planner, situation } = tiny(rows, { capital_ratio: 0.2 });
  const found = diagnose(planner, situation, 'full');
  expect(found).toMatchObject({ jointRepair: null, needBounds: ['Cash', 'Deposits'] });
  expect([found.repairs, found.conflict.at(-1)]).toEqual([
    {},
    'With these eased, there would still be no upper bound (growth) on "Cash" and "Deposits"',
  ]);
  const bounded = tiny(rows.with(2, { ...rows[2], growth: 5 }), { capital_ratio: 0.2 });
  expect(diagnose(bounded.planner, bounded.situation, 'full').repairs).toEqual({ capital: 14, capital_ratio: 0.14285 });
});

test('an unbounded model names the aggregates that need a bound', async () => {
  const planner = new Planner(engine, await caseOf('unbounded'));
  expect(diagnose(planner, planner.situationOf(scenarioWith()), 'full').needBounds).toEqual(['Cash', 'Deposits']);
});

test('a price differs by direction just where a second limit starts to bind', () => {
  const kinkAt = (lcr_min) => {
    const { planner, situation } = tiny(TINY, { lcr_min });
    return kinkOf(planner, situation, 'full', 'lcr_min', planner.solved(situation, 'full').result.plan.nii, 0.01);
  };
  expect(kinkAt(1.1)).toBeNull();
  expect(kinkAt(1.33).up).toBeNull();
  expect(kinkAt(20 / 22.5)).toEqual({ down: expect.closeTo(0, 6), up: expect.closeTo((-22.5 * 0.05) / 24, 6) });
});

test('a price that does not last for the step quoted comes with what the whole step does', () => {
  const lcr_min = 20 / 22.5 - 0.005;
  const { planner, situation } = tiny(TINY, { lcr_min });
  const { nii } = planner.solved(situation, 'full').result.plan;
  expect(kinkOf(planner, situation, 'full', 'lcr_min', nii, 0.01)).toEqual({
    down: expect.closeTo(0, 6),
    up: expect.closeTo(0, 6),
    overStep: expect.closeTo((-22.5 * 0.05) / 24 / 2, 6),
  });
});

test('a bound is worth the margin that it holds back', () => {
  const { planner, situation } = tiny(tinyWith(1, { growth: 2 }));
  const solved = planner.solved(situation, 'full');
  const [first] = boundsWorthLifting(solved, reasonsOf(solved));
  expect(first).toMatchObject({ k: 1, side: 'upper', months: [1] });
  expectClose(first.margin, 0.05);
});

test('business held between two price steps breaks even, and no bound is blamed', () => {
  const { planner, situation } = tiny(tinyWith(1, { price_step_bp: 300, volume_step: 2, growth: 5 }));
  const solved = planner.solved(situation, 'full');
  const { net, rate, years } = reasonsOf(solved);
  expect([solved.result.plan.newBusiness[1], net[1]]).toEqual([4, 0]);
  expectClose(rate[1] / years[1], 0.01);
});

test('prudent limits answer the realism check', async () => {
  const portfolio = await caseOf('thesis-layout');
  const doubts = ({ book, results }) => realismDoubts(portfolio.aggregates, book, results.full.plan);
  const outcome = plan(portfolio);
  expect(doubts(outcome)).toEqual(['grows assets by 106%', 'multiplies 10 rows up to 59 times']);
  expect(doubts(plan(portfolio, prudentLimits(outcome.settings)))).toEqual([]);
});

test('growth booked in the last month is doubted', () => {
  const rows = TINY.map((row) => ({ ...row, growth: 0, growth_M6: 20, shrink: 0 }));
  const portfolio = portfolioOf(sheetsOf(rows, { horizon: 6, capital_ratio: 0.01, lcr_min: 0, nsfr_min: 0 }));
  const { book, results } = plan(portfolio);
  expect(realismDoubts(portfolio.aggregates, book, results.full.plan)).toEqual([
    'books all of its growth in the last month',
  ]);
});

test('a limit that is switched on starts where the baseline meets it', async () => {
  const portfolio = await caseOf('managed-bank');
  const keys = [
    'lcr_min',
    'nsfr_min',
    'leverage_min',
    'max_asset_growth',
    'max_exposure_change',
    'max_monthly_change',
    'max_nii_loss',
    'max_eve_loss',
  ];
  const outcome = plan(portfolio, Object.fromEntries(keys.map((key) => [key, null])));
  for (const original of [() => null, (key) => (key.startsWith('max') ? 0 : 9)]) {
    const { limits } = plan(
      portfolio,
      Object.fromEntries(keys.map((key) => [key, startingValue(key, outcome, original(key))])),
    ).results.baseline.plan;
    expect(limits.filter(({ broken }) => broken.length > 0)).toEqual([]);
  }
});
