import { upperBoundAt } from '../../bank/bank';
import { agedTotal } from '../../bank/total';
import { quoted } from '../../base/wording';
import { columnTerms } from '../column-terms';
import { decisionsOf } from '../decisions';
import { readAggregates, type LimitUnit, type TotalRule } from '../limit';

/** lower ≤ x ≤ max(lower, growth × growth_scale). The program holds these as column bounds, so a rule is needed only where they cross. */
export const bounds: LimitUnit = (situation) => {
  const { bank, settings } = situation;
  const { cell, months } = decisionsOf(situation);
  const crossed = settings.plan_period > 1 ? columnTerms(situation).crossed : [];
  const rules = crossed.map(({ column, by }): TotalRule => {
    const from = cell[column] % bank.horizon;
    return {
      terms: [[1, agedTotal(bank, () => null)]],
      min: by,
      spans: [[from, from + months[column]]],
      under: `one change a period for ${quoted(bank.aggregates[Math.floor(cell[column] / bank.horizon)].id)}`,
    };
  });
  return {
    key: 'bounds',
    label: 'Bounds',
    statement: () => 'on new business',
    charge: 'other',
    ...(rules.length > 0 && { rules }),
    read: ({ newBusiness }) =>
      readAggregates(bank, (_k, _t, at) =>
        Math.min(newBusiness[at] - bank.lower[at], upperBoundAt(bank, at, settings.growth_scale) - newBusiness[at]),
      ),
  };
};
