import { upperBoundAt } from '../../bank/bank';
import { readAggregates, type LimitUnit } from '../limit';

/** lower ≤ x ≤ max(lower, growth × growth_scale). The program holds these as column bounds, so there is no rule. */
export const bounds: LimitUnit = ({ bank, settings }) => ({
  key: 'bounds',
  label: 'Bounds',
  statement: () => 'on new business',
  charge: 'other',
  read: ({ newBusiness }) =>
    readAggregates(bank, (_k, _t, cell) =>
      Math.min(
        newBusiness[cell] - bank.lower[cell],
        upperBoundAt(bank, cell, settings.growth_scale) - newBusiness[cell],
      ),
    ),
});
