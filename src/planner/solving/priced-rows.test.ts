import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { randomFrom } from '../../../bench/synthetic';
import {
  caseOf,
  engine,
  expectClose,
  faultText,
  plan,
  portfolioOf,
  projectOf,
  read,
  scenarioWith,
  sheetsOf,
  TINY,
  TINY_SETTINGS,
  tinyWith,
} from '../../../testing/helpers';
import { rowOf, series } from '../../base/series';
import { editedSheets } from '../../excel/edited-bank';
import { inputWorkbook } from '../../excel/input-workbook';
import { mpsOf } from '../../model/mps';
import { objectiveOf } from '../../model/program';
import { planCsv } from '../../report/csv';
import { withLever } from '../../scenario/levers';
import { solveByBlocks } from '../../solver/blocks/solve';
import { bestMoves, withOnlyMoves } from '../suggesting/moves';
import { Planner } from './planner';

const highs = await loadHighs();

/** Priced rows of each kind, with all that bears on their columns: bounds, prepayment, a floor, an event and a budget. */
function pricedBank(seed) {
  const random = randomFrom(seed + 1);
  const sometimes = (value) => (random(0, 1) < 0.5 ? value : null);
  const response = () => ({ volume_per_10bp: random(0.01, 0.15), max_price_move_bp: sometimes(random(10, 120)) });
  // prettier-ignore
  const rows = [
    { Name: 'Cash', side: 'Asset', outstanding: 300, Rate: 0.03, shrink: -300, basel_category: 'reserves' },
    { Name: 'Loans', side: 'Asset', outstanding: 600, Rate: random(0.03, 0.07), 'maturity months': 9, repayment: 'Annuity', basel_category: 'loans_retail', growth: sometimes(125), ...response() },
    { Name: 'Cards', side: 'Asset', outstanding: 100, Rate: 0.09, prepayment: sometimes(0.3), basel_category: 'loans_retail', growth: sometimes(random(4, 9)), ...response() },
    { Name: 'Savings', side: 'Liability', outstanding: 500, Rate: random(0, 0.02), new_rate_M1: 0.004, pass_through: 0.4, core_share: 0.5, core_months: 36, basel_category: 'retail_other', shrink: sometimes(-random(1, 9)), ...response() },
    { Name: 'CDs', side: 'Liability', outstanding: 400, Rate: random(0.02, 0.04), 'maturity months': 6, basel_category: 'retail_other', ...response() },
    { Name: 'Equity', side: 'Equity', outstanding: 100, cap: 1 },
  ];
  const settings = {
    horizon: 7,
    stock_profile: 'seasoned',
    capital_ratio: 0.17,
    market_rate: 0.03,
    max_delta_eve: 0.5,
    max_nii_loss: 0.3,
    retention: 0.5,
    rate_view: seed % 2 ? 'Cut' : 'unchanged',
    plan_period: seed % 3 ? 3 : 1,
    act_from: 1 + (seed % 4 === 3 ? 1 : 0),
    objective: 'profit',
  };
  return portfolioOf(
    sheetsOf(rows, settings, {
      Rates: [
        ['Scenario', 'Month', '1M'],
        ['Cut', 4, -100],
      ],
      Events: [
        ['name', 'group', 'month', 'share'],
        ['Run', 'Name=Savings', 2, -0.05],
      ],
      Budget: [
        ['Name', 'balance_M7'],
        ['Savings', 503],
        ['CDs', 402],
      ],
    }),
  );
}

test.each(series(10, (seed) => seed))(
  'priced rows have one optimum, by HiGHS, by blocks and from the MPS: seed %i',
  (seed) => {
    const planner = new Planner(engine, pricedBank(seed));
    const situation = planner.situationOf(scenarioWith());
    const { model, result } = planner.solved(situation, 'full');
    expect(result.status).toBe('optimal');
    const { objective, prices } = result.plan;
    const { optimum } = solveByBlocks(model.program, { deadline: Infinity });
    expectClose(objectiveOf(model.program, optimum.values), objective, 1e-8);
    const minimum = highs.withModel({ format: 'mps', data: mpsOf(model) }, (program) => {
      program.options.set('output_flag', false);
      program.run();
      return program.getObjectiveValue();
    });
    expectClose(-minimum, objective, 1e-7);
    for (const key of ['growth_scale', 'capital_ratio']) {
      const slopes = [-1e-6, 1e-6].map(
        (move) =>
          (planner.probe(withLever(situation, key, situation.settings[key] + move), 'full').plan.objective -
            objective) /
          move,
      );
      const slack = 1e-3 * Math.abs(prices[key]) + 1e-5;
      expect([prices[key] >= Math.min(...slopes) - slack, prices[key] <= Math.max(...slopes) + slack]).toEqual([
        true,
        true,
      ]);
    }
  },
);

test('a row that is no move still pays for the growth in its budget', () => {
  const planner = new Planner(engine, pricedBank(0));
  const { status, gap, moved, plan: best } = bestMoves(planner, scenarioWith(), 1);
  expect([status, moved.length]).toEqual(['optimal', 1]);
  expect(gap).toBeLessThan(1e-7);
  const { rateChange } = planner.plan(scenarioWith(), ['budget']).results.budget.plan;
  const k = moved[0].name === 'Savings' ? 4 : 3;
  expect(rateChange[k * 7 + 6]).toBeGreaterThan(0);
  expect([...rowOf(best.rateChange, k, 7)]).toEqual([...rowOf(rateChange, k, 7)]);
});

test('a deposit has one price a quarter, and is never cut below its floor', () => {
  const rows = tinyWith(2, { Rate: 0.001, growth: null, volume_per_10bp: 0.001 }).with(1, { ...TINY[1], growth: 0 });
  const { rateChange } = plan(portfolioOf(sheetsOf(rows, { ...TINY_SETTINGS, horizon: 6, plan_period: 3 }))).results
    .full.plan;
  for (const change of rowOf(rateChange, 2, 6)) expectClose(change, -0.001);
});

test('the long CSV has the change in rate only where a row is priced', async () => {
  const headerOf = (portfolio) => {
    const { book, results } = plan(portfolio);
    return planCsv({ portfolio, book, configuration: 'capital', plan: results.capital.plan }, 'long', 'comma').split(
      '\r\n',
    );
  };
  const priced = headerOf(await caseOf('treasury/marginal-cost'));
  expect(priced[0]).toMatch(/Interest,Rate change$/);
  expectClose(Number(priced[24].split(',').at(-1)), 0.005);
  expect(headerOf(portfolioOf(sheetsOf(TINY, TINY_SETTINGS)))[0]).toMatch(/Interest$/);
});

test.each([
  [tinyWith(0, { volume_per_10bp: 0.02 }), /Portfolio!G2: "Cash": the balancing row/],
  [tinyWith(1, { volume_per_10bp: 0.02, price_step_bp: 5, volume_step: 1 }), /either price steps or a volume response/],
  [tinyWith(1, { volume_per_10bp: 0.02, 'maturity months': 60 }), /nothing matures/],
  [tinyWith(1, { volume_per_10bp: 0.02, outstanding: 0 }), /share of the opening balance/],
  [tinyWith(1, { volume_per_10bp: -0.02 }), /must be at least 0/],
  [tinyWith(1, { volume_per_10bp: 2 }), /which as a fraction is 200%/],
  [
    [
      ...TINY,
      {
        Name: 'Swap',
        side: 'Payer swap',
        outstanding: 5,
        Rate: 0.02,
        floating_rate: 0.02,
        growth: 1,
        'maturity months': 1,
        volume_per_10bp: 0.1,
      },
    ],
    /a swap has no clients/,
  ],
])('a row that cannot be priced is told at its cell: %#', (rows, fault) => {
  expect(faultText(read(sheetsOf(rows, TINY_SETTINGS)))).toMatch(fault);
});

test('the response of a row that is not optimised is ignored', () => {
  const rows = tinyWith(1, { volume_per_10bp: 0.02, price_step_bp: 5, volume_step: 1, Optimize: 'no' });
  expect(plan(portfolioOf(sheetsOf(rows, TINY_SETTINGS))).results.full.plan.rateChange).toBeNull();
});

test('a row that adopted moves have pinned still pays for its price in the downloaded workbook', async () => {
  const Budget = [
    ['Name', 'M1'],
    ['Deposits', 1],
  ];
  const bank = portfolioOf(sheetsOf(tinyWith(2, { volume_per_10bp: 0.02 }), TINY_SETTINGS, { Budget }));
  const adopted = withOnlyMoves(scenarioWith({}), bank, 0, []);
  const reopened = await projectOf(inputWorkbook(editedSheets(bank, adopted)));
  const [before, after] = [new Planner(engine, bank).plan(adopted), plan(reopened.portfolio)].map(
    ({ results }) => results.budget.plan,
  );
  expect(before.rateChange.some((change) => change > 0)).toBe(true);
  expect(after.rateChange).toEqual(before.rateChange);
  expectClose(after.nii, before.nii);
});
