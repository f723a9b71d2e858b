import { shareOf } from '../../base/series';
import { percentText } from '../../base/wording';
import { lessRetained, type LimitUnit } from '../limit';

/** abs(Σ a·duration·V) × shock ≤ max_eve_loss × Cap[t]. */
export const valueSensitivity: LimitUnit = (situation) => {
  const {
    bank,
    settings: { max_eve_loss: max, shock_bp, capital },
  } = situation;
  if (max === null || capital === null) return null;
  const shock = shock_bp / 1e4;
  const most = max * capital;
  const retained = lessRetained(situation, max);
  return {
    key: 'max_eve_loss',
    label: 'Value sensitivity',
    statement: () => `of at most ${percentText(max)} of capital`,
    charge: 'rates',
    rules:
      retained.length > 0
        ? [shock, -shock].map((move) => ({ terms: [[move, bank.totals.duration], ...retained], max: most }))
        : [{ terms: [[shock, bank.totals.duration]], min: -most, max: most }],
    read: ({ monthly }) => {
      const losses = monthly.duration.map((gap) => Math.abs(gap) * shock);
      const value = losses.map((loss, t) => shareOf(loss, capital + monthly.retained[t]));
      return {
        unit: 'percent',
        value,
        max,
        headroom: losses.map((loss, t) => most + max * monthly.retained[t] - loss),
      };
    },
  };
};
