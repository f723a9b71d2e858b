import { headerOf, type ColumnKey } from '../../portfolio/columns';

/** For the headers that do not speak for themselves. */
const PLAIN_NAMES: Partial<Record<ColumnKey, string>> = {
  side: 'side',
  sign: 'side as 1 or -1',
  opening: 'opening amount',
  period: 'payment period',
  shrink: 'lower bound',
  growth: 'upper bound',
  rwa: 'risk weight',
  cap: 'capital share',
  baseline: 'baseline new business',
  exp: 'interest inside the horizon',
};

export const columnName = (key: ColumnKey): string =>
  PLAIN_NAMES[key] ? `${headerOf(key)} (${PLAIN_NAMES[key]})` : headerOf(key);
