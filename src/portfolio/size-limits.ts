import { numberText, plural } from '../base/wording';

export const MAX_HORIZON = 60;
const MAX_ROWS = 12_000;
/** A booking counts in every later month, so the program grows with the square of the horizon. */
const MAX_ROWS_AT_MAX_HORIZON = 1800;

export const mostRows = (horizon: number): number =>
  Math.min(MAX_ROWS, Math.floor(MAX_ROWS_AT_MAX_HORIZON * (MAX_HORIZON / horizon) ** 2));

export const tooManyRows = (horizon: number): string =>
  `The portfolio is over the limit of ${numberText(mostRows(horizon))} rows for a horizon of ${plural(horizon, 'month')}. Merge rows that share their characteristics (--aggregate-by on the command line)${mostRows(horizon) < MAX_ROWS ? ', or shorten the horizon' : ''}.`;
