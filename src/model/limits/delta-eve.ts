import { pathLabel } from '../../bank/rates/shocks';
import { shareOf } from '../../base/series';
import { percentText } from '../../base/wording';
import { lessRetained, worstFalls, type LimitUnit } from '../limit';

/** Under each of the six shocks, the fall in economic value ≤ max_delta_eve × Cap[t]. */
export const deltaEve: LimitUnit = (situation) => {
  const {
    market,
    settings: { max_delta_eve: max, capital },
  } = situation;
  if (max === null || capital === null || market.deltaEve.size === 0) return null;
  return {
    key: 'max_delta_eve',
    label: 'EVE fall',
    statement: () => `of at most ${percentText(max)} of capital`,
    charge: 'rates',
    rules: [...market.deltaEve].map(([shock, change]) => ({
      terms: [[-1, change], ...lessRetained(situation, max)],
      max: max * capital,
      under: pathLabel(shock),
    })),
    read: (plan) => {
      const { falls, under } = worstFalls(
        Object.entries(plan.deltaEve).map(([shock, changes]) => [shock, changes.slice(1).map((change) => -change)]),
      );
      return {
        unit: 'percent',
        value: falls.map((fall, t) => shareOf(fall, capital + plan.monthly.retained[t])),
        max,
        under,
        headroom: falls.map((fall, t) => max * (capital + plan.monthly.retained[t]) - fall),
      };
    },
  };
};
