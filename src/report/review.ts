import { dateText } from '../base/calendar';
import { groupBy, sumOf } from '../base/series';
import { inSentence, listText } from '../base/wording';
import type { Review, ReviewRow } from '../planner/explaining/review';
import { signed, type Money } from './format';

export const REVIEW_HEADERS = [
  'Row',
  'Planned',
  'Actual',
  'Difference',
  'Planned rate',
  'Actual rate',
  'Volume',
  'Rate',
];

export const REVIEW_METHOD =
  'Volume is the difference in balance at the planned rate, and rate the difference in rate on the actual balance. Both are changes in a year’s NII.';

export const LAGGING_RATES =
  'The actual rates are those of the year to date, so they lag. Only with the filing of the quarter before are they the quarter’s own.';

const planText = ({ plan }: Review): string =>
  `the ${plan.isApproved ? 'approved ' : ''}${inSentence(plan.name)} plan of ${dateText(plan.asOf)}`;

const causesOf = (rows: ReviewRow[], name: (row: ReviewRow) => string) =>
  [...groupBy(rows, name)]
    .flatMap(([label, own]) =>
      (['volume', 'rate'] as const).map((kind) => ({ label, kind, amount: sumOf(own, (row) => row[kind]) })),
    )
    .filter(({ amount }) => amount !== 0)
    .toSorted((a, b) => Math.abs(b.amount) - Math.abs(a.amount));

/** How the month turned out, and why. */
export function reviewLines(review: Review, money: Money): [headline: string, causes: string] {
  const { volume, rate, planned, date, rows } = review;
  const amount = (value: number) => signed(money.short(value));
  const gap = volume + rate;
  const causes = causesOf(rows, ({ name }) => name).slice(0, 3);
  return [
    `At ${dateText(date)}, NII runs at ${money.short(planned + gap, 4)} a year: ${money.short(Math.abs(gap))} ${gap < 0 ? 'below' : 'above'} ${planText(review)}.`,
    `Volumes make ${amount(volume)} of that, and rates ${amount(rate)}.${
      causes.length > 0
        ? ` The largest causes are ${listText(causes.map((one) => `the ${one.kind} of ${one.label} (${amount(one.amount)})`))}.`
        : ''
    }${review.hasLaggingRates ? ` ${LAGGING_RATES}` : ''}`,
  ];
}

/** From planned to actual NII by line of the balance sheet, with the small steps as one. */
export function reviewSteps({ rows }: Review, most: number): { label: string; amount: number }[] {
  const steps = causesOf(rows, ({ line }) => line).map(({ label, kind, amount }) => ({
    label: `${label}: ${kind}`,
    amount,
  }));
  if (steps.length <= most) return steps;
  return [
    ...steps.slice(0, most - 1),
    { label: 'All else', amount: sumOf(steps.slice(most - 1), ({ amount }) => amount) },
  ];
}
