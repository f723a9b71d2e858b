import { pathLabel } from '../../bank/rates/shocks';
import { shareOf } from '../../base/series';
import { monthsIn, planYears, sumOver, type Span } from '../../base/spans';
import { percentText } from '../../base/wording';
import { worstFalls, type LimitUnit, type TotalRule } from '../limit';

const annualising = ([from, to]: Span) => 12 / (to - from);

/** Under each shock and scenario, a plan year's fall in NII from the view ≤ max_delta_nii × opening capital. */
export const deltaNii: LimitUnit = ({ bank, market, settings: { max_delta_nii: max, capital } }) => {
  if (max === null || capital === null || market.deltaNii.size === 0) return null;
  const years = planYears(bank.horizon);
  return {
    key: 'max_delta_nii',
    label: 'NII fall',
    statement: () => `of at most ${percentText(max)} of capital a year`,
    charge: 'rates',
    rules: [...market.deltaNii].flatMap(([name, change]) =>
      years.map((year): TotalRule => ({
        terms: [[-annualising(year), change]],
        max: max * capital,
        spans: [year],
        under: pathLabel(name),
      })),
    ),
    read: (plan) => {
      const yearly = (changes: number[]) =>
        years.flatMap((year) => monthsIn(year).map(() => -annualising(year) * sumOver(changes, year)));
      const { falls, under } = worstFalls(
        Object.entries(plan.deltaNii).map(([name, changes]) => [name, yearly(changes)]),
      );
      return {
        unit: 'percent',
        value: falls.map((fall) => shareOf(fall, capital)),
        max,
        under,
        headroom: falls.map((fall) => max * capital - fall),
      };
    },
  };
};
