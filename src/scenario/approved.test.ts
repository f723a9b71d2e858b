import { expect, test } from 'vitest';
import { withApproved } from './approved';

/** A month of 2026, negative for a plan that only stood in. */
const planOf = (month) => ({ asOf: `2026-0${Math.abs(month)}-28`, isApproved: month > 0 });

test.each([
  [[3, 3], [3]],
  [
    [4, 3],
    [3, 4],
  ],
  [[-4, 3], [3]],
  [
    [1, 2, 3, 4],
    [2, 3, 4],
  ],
  [
    [1, -2, -3, -4],
    [1, -3, -4],
  ],
])('keeping the plans of months %j leaves %j', (months, left) => {
  expect(months.map(planOf).reduce(withApproved, [])).toEqual(left.map(planOf));
});
