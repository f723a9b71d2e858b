import type { Sale } from '../bank/sales';
import { plural } from '../base/wording';
import type { Settings } from '../scenario/settings';
import { fixed, NONE, signed, type Money } from './format';

type Terms = Pick<Settings, 'tax_rate' | 'capital' | 'horizon'>;

const yearsText = (years: number | null): string => (years === null ? NONE : `${fixed(years, 1)} years`);

export const afterTax = ({ result }: Sale, { tax_rate }: Terms): number => (1 - tax_rate) * result;

/** A sale's figures, as a label and a text each. */
export function saleFigures(sale: Sale, terms: Terms, money: Money): [label: string, text: string][] {
  const { capital } = terms;
  const change = afterTax(sale, terms);
  return [
    ['Book value sold', money.short(sale.bookValue)],
    [sale.result > 0 ? 'Gain before tax' : 'Loss before tax', money.short(Math.abs(sale.result))],
    [
      terms.tax_rate > 0 ? 'Capital after tax' : 'Capital, at no tax',
      capital === null
        ? signed(money.short(change))
        : `${money.short(capital + change)} (${signed(money.short(change))})`,
    ],
    ['Pick-up a year', signed(money.short(sale.pickUp))],
    ['Earn-back', sale.result < 0 && sale.earnBackYears === null ? 'Never' : yearsText(sale.earnBackYears)],
    ['Remaining life', sale.averageLifeYears === null ? 'No maturity' : yearsText(sale.averageLifeYears)],
  ];
}

/** Whether a sale pays, and whether the plan is long enough to show it. */
export function saleVerdict(
  { result, pickUp, earnBackYears, averageLifeYears: life, month }: Sale,
  { horizon }: Terms,
): string {
  if (result >= 0)
    return pickUp >= 0
      ? 'There is no loss to earn back, and NII does not fall.'
      : `There is no loss, but NII falls${result > 0 ? `: the gain is used up in ${yearsText(result / -pickUp)}` : ''}.`;
  if (earnBackYears === null)
    return 'The proceeds earn no more than what is given up, so the loss is never earned back.';
  const pays =
    life === null || earnBackYears < 0.95 * life
      ? 'The loss is earned back within the life of what is sold.'
      : earnBackYears <= 1.05 * life
        ? 'The loss is earned back just as what is sold would have been repaid, so the sale only moves income in time.'
        : "What is sold would be repaid before the loss is earned back, so at today's rates keeping it earns more.";
  const left = horizon - month + 0.5;
  return earnBackYears * 12 > left
    ? `${pays} The horizon of ${plural(horizon, 'month')} is too short to see it earned back: NII rises, but profit falls.`
    : pays;
}
