import { percentText } from '../../base/wording';
import { readMoves, type LimitUnit } from '../limit';

/** abs(V − OUT) ≤ max_exposure_change × OUT, on optimised rows with OUT > 0. */
export const exposureChange: LimitUnit = ({ bank, settings: { max_exposure_change: max } }) => {
  if (max === null) return null;
  const { opening } = bank;
  return {
    key: 'max_exposure_change',
    label: 'Exposure change',
    statement: () => `of at most ${percentText(max)} for each aggregate`,
    charge: 'other',
    aggregateRule: {
      on: 'exposure',
      range: (k) => (opening[k] > 0 ? [(1 - max) * opening[k], (1 + max) * opening[k]] : [-Infinity, Infinity]),
    },
    read: ({ exposure }) => readMoves(bank, max, (k, _t, cell) => exposure[cell] - opening[k]),
  };
};
