import { niiTotal } from '../../bank/profit/income';
import { hasPolicyBase } from '../../bank/rates/policy';
import { valueOf } from '../../bank/total';
import { memo } from '../../base/memo';
import { shareOf } from '../../base/series';
import { monthsIn, planYears, sumOver } from '../../base/spans';
import { percentText } from '../../base/wording';
import { policyCellsIn, policyLabel, type PolicyCell } from '../../scenario/policy';
import { numberIn } from '../../scenario/settings';
import type { Situation } from '../../scenario/situation';
import type { Limit, Reading } from '../limit';
import { overTime } from '../over-time';

const limitsOn =
  (measure: PolicyCell['measure'], limitOf: (situation: Situation, bp: number, max: number) => Stated | null) =>
  (situation: Situation): Limit[] =>
    policyCellsIn(situation.settings)
      .filter((cell) => cell.measure === measure)
      .flatMap((cell) => {
        const unit = (stage: Situation): Limit | null => {
          const max = numberIn(stage.settings, cell.key);
          const stated = max !== null && hasPolicyBase(stage, measure) && limitOf(stage, cell.bp, max);
          if (!stated) return null;
          const statement = () => `of at most ${percentText(max)}`;
          return { key: cell.key, label: policyLabel(cell), statement, charge: 'rates', ...stated };
        };
        return overTime(unit, cell.key)(situation) ?? [];
      });

type Stated = Pick<Limit, 'rules' | 'read'>;

const asShares = (changes: number[], levels: number[], max: number): Reading => ({
  unit: 'percent',
  value: changes.map((change, t) => shareOf(-change, levels[t])),
  max,
  headroom: changes.map((change, t) => max * levels[t] + change),
});

/** In each plan year, the fall in NII from the view ≤ p × the view's NII, both before any price is given up. */
export const policyNii = limitsOn('nii', ({ bank, market, settings }, bp, max) => {
  const change = market.incomeUnderParallel?.(bp);
  if (!change) return null;
  const years = planYears(bank.horizon);
  const yearly = (monthly: number[]) => years.flatMap((year) => monthsIn(year).map(() => sumOver(monthly, year)));
  return {
    rules: [
      {
        terms: [
          [-1, change],
          [-max, niiTotal(market, bank, settings.rate_shift_bp)],
        ],
        max: 0,
        spans: years,
      },
    ],
    read: (plan) =>
      asShares(
        yearly(valueOf(change, plan)),
        yearly(plan.monthly.nii.map((nii, t) => nii + plan.monthly.priceCosts[t])),
        max,
      ),
  };
});

/** Every shock's limit reads the same level. */
const levelIn = memo(valueOf);

/** In every month, the fall in economic value ≤ p × its level. */
export const policyEve = limitsOn('eve', ({ market: { valuation } }, bp, max) => {
  if (!valuation) return null;
  const [change, level] = [valuation.underParallel(bp), valuation.level()];
  return {
    rules: [
      {
        terms: [
          [-1, change],
          [-max, level],
        ],
        max: 0,
      },
    ],
    read: (plan) => asShares(valueOf(change, plan), levelIn(level, plan), max),
  };
});
