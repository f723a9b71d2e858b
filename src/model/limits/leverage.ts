import { shareOf } from '../../base/series';
import { percentText } from '../../base/wording';
import { lessRetained, type LimitUnit } from '../limit';

/** leverage_min × total assets ≤ Cap[t]. */
export const leverage: LimitUnit = (situation) => {
  const {
    bank,
    settings: { leverage_min: min, capital },
  } = situation;
  if (min === null || capital === null) return null;
  return {
    key: 'leverage_min',
    label: 'Leverage ratio',
    statement: () => `of at least ${percentText(min)}`,
    charge: 'other',
    rules: [{ terms: [[min, bank.totals.assets], ...lessRetained(situation)], max: capital }],
    read: ({ monthly: { assets, retained } }) => ({
      unit: 'percent',
      value: assets.map((amount, t) => shareOf(capital + retained[t], amount)),
      min,
      headroom: assets.map((amount, t) => capital + retained[t] - min * amount),
    }),
  };
};
