import { shareOf } from '../../base/series';
import { percentText } from '../../base/wording';
import type { LimitUnit } from '../limit';

/** abs(G) × shock × 12 / T ≤ max_nii_loss × Cap, once for the horizon. */
export const niiSensitivity: LimitUnit = ({ bank, settings: { max_nii_loss: max, shock_bp, capital } }) => {
  if (max === null || capital === null) return null;
  const annualShock = ((shock_bp / 1e4) * 12) / bank.horizon;
  const most = max * capital;
  return {
    key: 'max_nii_loss',
    label: 'NII sensitivity',
    statement: () => `of at most ${percentText(max)} of capital`,
    charge: 'rates',
    rules: [{ terms: [[annualShock, bank.totals.rateSensitivity]], min: -most, max: most, spans: [[0, bank.horizon]] }],
    read: ({ rateSensitivity, monthly: { nii: months } }) => {
      const loss = Math.abs(rateSensitivity) * annualShock;
      const value = months.map(() => shareOf(loss, capital));
      return { unit: 'percent', value, max, headroom: months.map(() => most - loss) };
    },
  };
};
