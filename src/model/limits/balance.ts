import { sumOf } from '../../base/series';
import { lessRetained, type LimitUnit } from '../limit';

/** Assets less liabilities stay at their opening value, the thesis's E, plus retained earnings. */
export const balance: LimitUnit = (situation) => {
  const { bank } = situation;
  const equity = sumOf(bank.sign.keys(), (k) => bank.sign[k] * bank.opening[k]);
  const { assets, liabilities } = bank.totals;
  return {
    key: 'balance',
    label: 'Balance',
    statement: () => 'of assets and funding',
    charge: 'funding',
    rules: [
      {
        terms: [[1, assets], [-1, liabilities], ...lessRetained(situation)],
        min: equity,
        max: equity,
      },
    ],
    read: ({ monthly }) => {
      const value = monthly.assets.map((amount, t) => amount - monthly.liabilities[t] - monthly.retained[t]);
      return { unit: 'amount', value, min: equity, max: equity, headroom: value.map((net) => -Math.abs(net - equity)) };
    },
  };
};
