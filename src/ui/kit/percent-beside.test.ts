import { expect, test } from 'vitest';
import { percentBeside } from './percent-beside';

test.each([
  [1.06, 1.15, '106.0%'],
  [1.1497, 1.15, '114.97%'],
  [1.14998, 1.15, '114.998%'],
  [-0.1302, -0.13, '−13.02%'],
  [1.15, 1.15, '115.0%'],
  [1.1497, null, '115.0%'],
])('%d beside %d reads %s', (value, bound, text) => {
  expect(percentBeside(value, bound)).toBe(text);
});
