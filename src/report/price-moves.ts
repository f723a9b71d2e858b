import { monthsText } from '../base/calendar';
import { series, sum, sumOf } from '../base/series';
import type { Outcome, Plan } from '../planner/solving/outcome';
import { isPriced, maturityOf, type Portfolio } from '../portfolio/portfolio';
import { monthlySum } from './by-group';
import { fixed, percent, type Money } from './format';
import { tellingMonth } from './move-words';

/** By month, the change in the client's rate on some priced rows, weighted by the volume that gets it. */
function rateChangeOn({ aggregates }: Portfolio, plan: Plan, members: number[], horizon: number): number[] {
  return series(horizon, (t) => {
    const weightOf = (k: number) =>
      Math.abs((maturityOf(aggregates[k]) > 0 ? plan.newBusiness : plan.exposure)[k * horizon + t]) + 1e-12;
    return sumOf(members, (k) => weightOf(k) * (plan.rateChange?.[k * horizon + t] ?? 0)) / sumOf(members, weightOf);
  });
}

const bpText = (change: number) => fixed(Math.abs(change) * 1e4, Math.abs(change) < 0.95e-4 ? 1 : 0);

/** "Pay 15 bp more on", for changes in rate by month. */
function orderOf(verb: string, changes: number[]): string {
  const [least, most, mean] = [Math.min(...changes), Math.max(...changes), sum(changes) / changes.length];
  const slight = Math.max(0.5e-4, 0.15 * Math.max(-least, most));
  if (least < -slight && most > slight)
    return `${verb} between ${bpText(least)} bp less and ${bpText(most)} bp more on`;
  const [near, far] = mean > 0 ? [least, most] : [most, least];
  const size =
    Math.abs(far - near) < 1e-4
      ? bpText(mean)
      : Math.abs(near) <= slight
        ? `up to ${bpText(far)}`
        : `${bpText(near)} to ${bpText(far)}`;
  return `${verb} ${size} bp ${mean > 0 ? 'more' : 'less'} on`;
}

/** "Pay 15 bp more on CDs, for $9m more by Jun 27: a marginal cost of 5.1%". null unless all the move's rows are priced. */
export function priceMoveSentence(
  portfolio: Portfolio,
  { name, members }: { name: string; members: number[] },
  [plan, over]: Plan[],
  { settings, reference }: Pick<Outcome, 'settings' | 'reference'>,
  money: Money,
): string | null {
  if (!members.every((k) => isPriced(portfolio.aggregates[k]))) return null;
  const { horizon, act_from } = settings;
  const difference = (of: (one: Plan) => number[]) => {
    const before = of(over);
    return of(plan).map((value, t) => value - before[t]);
  };
  const changes = difference((one) => rateChangeOn(portfolio, one, members, horizon)).slice(act_from - 1);
  const gaps = difference(({ exposure }) => monthlySum(exposure, members, horizon));
  const told = gaps[tellingMonth(gaps)];
  if (told === 0) return null;
  const [t, widest] = [gaps.findIndex((gap) => gap / told >= 0.99), Math.abs(told)];
  const isAsset = portfolio.aggregates[members[0]].side === 'Asset';
  const effect = `for ${money.short(widest)} ${gaps[t] > 0 ? 'more' : 'less'} by ${monthsText([t + 1], settings)}`;
  const isMoved = rateChangeOn(portfolio, over, members, horizon).some((change) => Math.abs(change) >= 0.5e-4);
  const sentence = `${orderOf(isAsset ? 'Charge' : 'Pay', changes)} ${name}${isMoved ? ` than the ${reference} does` : ''}, ${effect}`;
  // A volume that is first gained and then given up has no one rate.
  if (gaps.some((gap) => gap * Math.sign(gaps[t]) < -0.05 * widest)) return sentence;
  const years = (sum(gaps) - gaps[horizon - 1] / 2) / 12;
  const rate = ((isAsset ? 1 : -1) * sum(difference(({ interest }) => monthlySum(interest, members, horizon)))) / years;
  const what =
    gaps[t] > 0 ? `a marginal ${isAsset ? 'yield' : 'cost'} of` : `at the margin it ${isAsset ? 'earned' : 'cost'}`;
  return `${sentence}: ${what} ${percent(rate)}`;
}
