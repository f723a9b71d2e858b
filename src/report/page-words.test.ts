import { expect, test } from 'vitest';
import { pageWords } from './page-words';

test.each([
  ['Exposure range broken in month 3', 'Balance range broken in month 3'],
  [
    'Exposure range of each aggregate (never negative, and within min_exposure and max_exposure): "Loans (old)"',
    'Balance range of each row (never negative, and within its minimum and maximum): "Loans (old)"',
  ],
  ['multiplies 10 aggregates up to 59 times', 'multiplies 10 rows up to 59 times'],
  ['limits of single aggregates: "Loans to aggregates makers"', 'limits of single rows: "Loans to aggregates makers"'],
])('%s is reworded', (text, shown) => {
  expect(pageWords(text)).toBe(shown);
});
