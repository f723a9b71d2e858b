import { shareOf } from '../../base/series';
import { percentText } from '../../base/wording';
import type { LimitUnit } from '../limit';

/** Total assets ≤ (1 + max_asset_growth) × opening assets. */
export const assetGrowth: LimitUnit = ({ bank, settings: { max_asset_growth: max } }) => {
  if (max === null) return null;
  const most = (1 + max) * bank.openingAssets;
  return {
    key: 'max_asset_growth',
    label: 'Asset growth',
    statement: () => `of at most ${percentText(max)}`,
    charge: 'other',
    rules: [{ terms: [[1, bank.totals.assets]], max: most }],
    read: ({ monthly: { assets } }) => ({
      unit: 'percent',
      value: assets.map((amount) => shareOf(amount - bank.openingAssets, bank.openingAssets)),
      max,
      headroom: assets.map((amount) => most - amount),
    }),
  };
};
