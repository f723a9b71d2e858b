import { percent } from '../../report/format';

const DECIMALS = [1, 2, 3];

/** A ratio that breaks `bound`, with the decimals that it takes not to read as the bound itself. */
export const percentBeside = (value: number, bound: number | null = null): string =>
  percent(
    value,
    DECIMALS.find((decimals) => percent(value, decimals) !== percent(bound, decimals)),
  );
