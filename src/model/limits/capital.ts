import { numberText, percentText } from '../../base/wording';
import type { LimitUnit } from '../limit';

/** capital_ratio × (Σ rwa·V + other_rwa) ≤ Cap. */
export const capital: LimitUnit = ({ bank, settings: { capital: cap, capital_ratio: ratio, other_rwa } }) => {
  if (cap === null) return null;
  return {
    key: 'capital',
    label: 'Capital',
    statement: () => `of ${numberText(cap)} at a ratio of ${percentText(ratio)}`,
    charge: 'capital',
    rules: [{ terms: [[ratio, bank.totals.rwa]], max: cap - ratio * other_rwa }],
    read: ({ monthly }) => {
      const value = monthly.rwa.map((rwa) => ratio * rwa);
      return { unit: 'amount', value, max: cap, headroom: value.map((used) => cap - used) };
    },
  };
};
