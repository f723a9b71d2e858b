import { percentText } from '../../base/wording';
import { shareOf, type LimitUnit } from '../limit';

/** leverage_min × total assets ≤ Cap. */
export const leverage: LimitUnit = ({ bank, settings: { leverage_min: min, capital } }) => {
  if (min === null || capital === null) return null;
  return {
    key: 'leverage_min',
    label: 'Leverage ratio',
    statement: () => `of at least ${percentText(min)}`,
    charge: 'other',
    rules: [{ terms: [[min, bank.totals.assets]], max: capital }],
    read: ({ monthly: { assets } }) => ({
      unit: 'percent',
      value: assets.map((amount) => shareOf(capital, amount)),
      min,
      headroom: assets.map((amount) => capital - min * amount),
    }),
  };
};
