import { expect, test } from 'vitest';
import { runOff } from './run-off';
import { survivalCurve } from './survival';

const row = (repayment, numbers, monthly = {}) => ({ repayment, numbers: { opening: 120, ...numbers }, monthly });
const near = (values) => values.map((value) => expect.closeTo(value, 12));

test.each([
  ['a bullet', row('AtMaturity', { maturity_months: 3 }), [1, 1, 1, 0, 0]],
  ['no maturity', row('LinearAmortization', {}), [1, 1, 1, 1, 1]],
  ['linear with a short last period', row('LinearAmortization', { maturity_months: 3, period: 2 }), [1, 1, 0.5, 0, 0]],
  ['an annuity', row('Annuity', { maturity_months: 2, rate: 0.12 }), [1, 1.01 / 2.01, 0, 0, 0]],
  ['an annuity at no interest', row('Annuity', { maturity_months: 4 }), [1, 0.75, 0.5, 0.25, 0]],
  ['a schedule', row('Schedule', { maturity_months: 3 }, { repay: [0.2, null, 0.8] }), [1, 0.8, 0.8, 0, 0]],
  ['prepayment', row('AtMaturity', { prepayment: 1 - 0.5 ** 12 }), [1, 0.5, 0.25, 0.125, 0.0625]],
])('survival of %s', (_, aggregate, expected) => {
  expect(survivalCurve(aggregate, 5)).toEqual(near(expected));
});

test('a new bullet book matures all at once, and a seasoned one evenly', () => {
  const bullet = row('AtMaturity', { maturity_months: 3 });
  expect(runOff(bullet, 6, 'new').baseline).toEqual([0, 0, 120, 0, 0, 120]);
  expect(runOff(bullet, 6, 'seasoned').baseline).toEqual([40, 40, 40, 40, 40, 40]);
});

test('interest accrues from mid-month, and stops at maturity and at the horizon', () => {
  const { years, earning, stockInterest } = runOff(
    row('AtMaturity', { maturity_months: 2, rate: 0.12, new_rate: 0.24 }),
    4,
    'new',
  );
  expect(years).toEqual(near([4 / 24, 4 / 24, 3 / 24, 1 / 24]));
  expect(earning).toEqual(near([0.04, 0.04, 0.03, 0.01]));
  expect(stockInterest).toBeCloseTo(120 * 0.12 * (3 / 24), 12);
});
