import { series } from './series';

/** Months from 0, without the last. */
export type Span = readonly [from: number, to: number];

/** The horizon in periods of some months; the last may be short. */
export const periodsBy = (horizon: number, months: number): Span[] =>
  series(Math.ceil(horizon / months), (at) => [at * months, Math.min(horizon, (at + 1) * months)]);

export const eachMonth = (horizon: number): Span[] => periodsBy(horizon, 1);

export const planYears = (horizon: number): Span[] => periodsBy(horizon, 12);

/** From 1. */
export const monthsIn = ([from, to]: Span): number[] => series(to - from, (at) => from + 1 + at);

export function sumOver(monthly: number[], [from, to]: Span): number {
  let total = 0;
  for (let t = from; t < to; t++) total += monthly[t];
  return total;
}
