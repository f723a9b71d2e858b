import { percentText } from '../../base/wording';
import { shareOf, type LimitUnit } from '../limit';

/** abs(Σ a·duration·V) × shock ≤ max_eve_loss × Cap. */
export const valueSensitivity: LimitUnit = ({ bank, settings: { max_eve_loss: max, shock_bp, capital } }) => {
  if (max === null || capital === null) return null;
  const shock = shock_bp / 1e4;
  const most = max * capital;
  return {
    key: 'max_eve_loss',
    label: 'Value sensitivity',
    statement: () => `of at most ${percentText(max)} of capital`,
    charge: 'rates',
    rules: [{ terms: [[shock, bank.totals.duration]], min: -most, max: most }],
    read: ({ monthly }) => {
      const losses = monthly.duration.map((gap) => Math.abs(gap) * shock);
      const value = losses.map((loss) => shareOf(loss, capital));
      return { unit: 'percent', value, max, headroom: losses.map((loss) => most - loss) };
    },
  };
};
