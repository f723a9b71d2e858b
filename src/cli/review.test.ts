import { expect, test } from 'vitest';
import { cli, expectClose, sheetsOf, solveJson } from '../../testing/helpers';
import { scratch } from '../../testing/scratch';
import { sdfOf, syntheticFiling } from '../../testing/synthetic-filing';
import { inputWorkbook } from '../excel/input-workbook';

const ROWS = [
  { Name: 'Loans', side: 'Asset', outstanding: 100, Rate: 0.06, Optimize: 'no' },
  { Name: 'Bonds', side: 'Asset', outstanding: 10, Rate: 0.03, Optimize: 'no' },
  { Name: 'Deposits', side: 'Liability', outstanding: 100, Rate: 0.02, Optimize: 'no' },
  { Name: 'Equity', side: 'Equity', outstanding: 10 },
];
const LATER = [
  { ...ROWS[0], outstanding: 104, Rate: 0.05 },
  { ...ROWS[2], outstanding: 95, Rate: 0.03 },
  { Name: 'Advances', side: 'Liability', outstanding: 1, Rate: 0.04 },
  { ...ROWS[3], outstanding: 8 },
];

let files = 0;
const file = (rows, settings) => scratch(`${++files}.xlsx`, inputWorkbook(sheetsOf(rows, settings)));
const review = (rows, later, old = {}) =>
  cli('review', file(ROWS, { as_of: '2026-11-30', ...old }), file(rows, later), '--json', '--config', 'baseline');

test('the change in NII is split into volume and rate, and a row in one file alone is all volume', async () => {
  const { month, volume, rate, rows } = JSON.parse((await review(LATER, { as_of: '2027-01-31' })).out);
  expect(rows.map((row) => [row.name, row.planned, row.actual, row.volume, row.rate])).toEqual(
    [
      ['Loans', 100, 104, 0.24, -1.04],
      ['Deposits', 100, 95, 0.1, -0.95],
      ['Advances', 0, 1, -0.04, 0],
      ['Equity', 10, 8, 0, 0],
      ['Bonds', 10, 0, -0.3, 0],
    ].map(([name, ...figures]) => [name, ...figures.map((figure) => expect.closeTo(figure, 10))]),
  );
  expect([month, volume, rate]).toEqual([2, expect.closeTo(0, 10), expect.closeTo(-1.99, 10)]);
});

test("a plan in millions is compared in the later file's thousands", async () => {
  const later = ROWS.map((row) => ({ ...row, outstanding: 1000 * row.outstanding }));
  const { out } = await review(later, { as_of: '2026-12-31', unit: 'thousands' }, { unit: 'millions' });
  expect(JSON.parse(out).volume).toBeCloseTo(0, 6);
});

test.each([
  [{}, 'has no date'],
  [{ as_of: '2026-10-31' }, 'no later'],
  [{ as_of: '2026-12-15' }, "a month's end"],
  [{ as_of: '2027-12-31' }, 'past its 12 months'],
])('a balance sheet with %j is refused', async (settings, cause) => {
  expect(await review(LATER, settings)).toMatchObject({ status: 1, err: expect.stringContaining(cause) });
});

test("the community bank's December is set against its November plan", async () => {
  const [old, later] = ['11', '12'].map((month) => `fixtures/banks/community-2026-${month}.xlsx`);
  const { aggregates, configurations } = await solveJson(old, {}, '--rules', 'policy');
  const { month, rows } = JSON.parse((await cli('review', old, later, '--rules', 'policy', '--json')).out);
  expect([month, rows.length]).toEqual([1, aggregates.length]);
  rows.forEach(({ planned }, k) => expectClose(planned, configurations.full.exposure[k][0], 1e-9));
});

test("a later Call Report has its quarter's own rates, or says that it has not", async () => {
  const filed = (date, pace = 1) => scratch(`${date}.sdf`, sdfOf(syntheticFiling({ date, pace })));
  const next = await cli('review', filed('20240331', 0.9), filed('20240630'), '--json');
  const { rows } = JSON.parse(next.out);
  expectClose(
    rows.find(({ name }) => name === 'Interest-bearing balances').actualRate,
    (0.05 * (181.25 - 0.9 * 90.25)) / 91,
    1e-6,
  );
  expect(rows.map(({ name }) => name)).not.toContain('FHLB capacity');
  expect(next.err).not.toContain('they lag');
  expect((await cli('review', filed('20231231'), filed('20240630'))).out).toContain('they lag');
});
