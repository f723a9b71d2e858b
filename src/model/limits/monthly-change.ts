import { percentText } from '../../base/wording';
import { readMoves, type LimitUnit } from '../limit';

/** abs(V[t] − V[t − 1]) ≤ max_monthly_change × OUT, on optimised rows with OUT > 0. */
export const monthlyChange: LimitUnit = ({ bank, settings: { max_monthly_change: max } }) => {
  if (max === null) return null;
  const { opening } = bank;
  return {
    key: 'max_monthly_change',
    label: 'Monthly change',
    statement: () => `of at most ${percentText(max)} for each aggregate`,
    charge: 'other',
    aggregateRule: {
      on: 'change',
      range: (k) => (opening[k] > 0 ? [-max * opening[k], max * opening[k]] : [-Infinity, Infinity]),
    },
    read: ({ exposure }) =>
      readMoves(bank, max, (k, t, cell) => exposure[cell] - (t ? exposure[cell - 1] : opening[k])),
  };
};
