import { numberText } from './wording';

export const MAX_HORIZON = 60;
const MAX_AGGREGATES = 10_000;
const MAX_AGGREGATE_MONTHS = 120_000;

export const mostAggregates = (horizon: number): number =>
  Math.min(MAX_AGGREGATES, Math.floor(MAX_AGGREGATE_MONTHS / horizon));

export const tooManyRows = (horizon: number): string =>
  `The portfolio has more rows than the limit of ${numberText(mostAggregates(horizon))} aggregates for ${horizon} months (at most ${numberText(MAX_AGGREGATES)} aggregates, and ${numberText(MAX_AGGREGATE_MONTHS)} aggregates × months). Merge rows that share their characteristics (--aggregate-by on the command line), or shorten the horizon.`;
