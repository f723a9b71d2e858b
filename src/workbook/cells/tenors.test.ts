import { expect, test } from 'vitest';
import { parseTenor } from './tenors';

test.each(
  Object.entries({
    '5Y': 60,
    '1y 6m': 18,
    '2.5 years': 30,
    '13W': 3,
    '52 weeks': 12,
    '270D': 9,
    '1800 days': 60,
    '10950d': 360,
    '1826D': 60,
    '7D': 1,
    '1D': 0,
    'O/N': 0,
    'On demand': 0,
    '3-6M': null,
    '5': null,
    '5X': null,
  }),
)('the tenor %s is %s months', (text, months) => {
  expect(parseTenor(text)).toBe(months);
});
