import { percentText } from '../../base/wording';
import { lessRetained, type LimitUnit } from '../limit';

/** ASF ≥ nsfr_min × RSF. */
export const nsfr: LimitUnit = (situation) => {
  const {
    bank: { liquidity },
    settings: { nsfr_min: min },
  } = situation;
  if (min === null || !liquidity.hasNsfr) return null;
  return {
    key: 'nsfr',
    label: 'NSFR',
    statement: () => `of at least ${percentText(min)}`,
    charge: 'nsfr',
    rules: [
      {
        terms: [
          [1, liquidity.asf],
          [-min, liquidity.rsf],
          ...(liquidity.method === 'factors' ? lessRetained(situation, -1) : []),
        ],
        min: 0,
      },
    ],
    read: ({ monthly }) => ({
      unit: 'percent',
      value: monthly.nsfr,
      min,
      headroom: monthly.asf.map((asf, t) => asf - min * monthly.rsf[t]),
    }),
  };
};
