import { LCR_CAPS, type Liquidity } from '../../bank/liquidity/liquidity';
import { percentText } from '../../base/wording';
import type { LimitUnit, Term, TotalRule } from '../limit';

/** HQLA ≥ lcr_min × net outflows. */
export const lcr: LimitUnit = ({ bank: { liquidity }, settings: { lcr_min: min } }) => {
  if (min === null || !liquidity.hasLcr) return null;
  return {
    key: 'lcr',
    label: 'LCR',
    statement: () => `of at least ${percentText(min)}`,
    charge: 'lcr',
    rules: rulesOf(liquidity, min),
    read: ({ monthly }) => ({
      unit: 'percent',
      value: monthly.lcr,
      min,
      headroom: monthly.hqla.map((hqla, t) => hqla - min * monthly.netOutflows[t]),
    }),
  };
};

/** Basel's HQLA is the least of three sums and net outflows the greater of two, so six rules state the limit exactly. */
function rulesOf(liquidity: Liquidity, min: number): TotalRule[] {
  if (liquidity.method === 'calibrated')
    return [
      {
        terms: [
          [1, liquidity.hqla],
          [-min, liquidity.netOutflows],
        ],
        min: 0,
      },
    ];
  const { level1, level2A, level2B, outflows, inflows } = liquidity;
  const buffers: Term[][] = [
    [level1, level2A, level2B].map((level) => [1, level]),
    [level1, level2A].map((level) => [1 / (1 - LCR_CAPS.level2B), level]),
    [[1 / (1 - LCR_CAPS.level2), level1]],
  ];
  const needs: Term[][] = [
    [
      [-min, outflows],
      [min, inflows],
    ],
    [[-min * (1 - LCR_CAPS.inflows), outflows]],
  ];
  return buffers.flatMap((buffer) => needs.map((need) => ({ terms: [...buffer, ...need], min: 0 })));
}
