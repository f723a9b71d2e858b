import { readAggregates, type LimitUnit } from '../limit';

/** max(0, min_exposure, pledged) ≤ V ≤ max_exposure on optimised rows. */
export const exposure: LimitUnit = ({ bank }) => {
  const least = (k: number) =>
    Math.max(bank.aggregates[k].numbers.min_exposure ?? 0, bank.aggregates[k].numbers.pledged ?? 0);
  const most = (k: number) => bank.aggregates[k].numbers.max_exposure ?? Infinity;
  return {
    key: 'exposure',
    label: 'Least and most balances',
    releasedAs: 'Exposure range',
    statement: () =>
      `of each row (never ${bank.movers.some((k) => bank.aggregates[k].numbers.pledged) ? 'below what is pledged' : 'negative'}, and within its own)`,
    charge: 'other',
    aggregateRule: { on: 'exposure', range: (k) => [least(k), most(k)] },
    read: (plan) =>
      readAggregates(bank, (k, _t, cell) => Math.min(plan.exposure[cell] - least(k), most(k) - plan.exposure[cell])),
  };
};
