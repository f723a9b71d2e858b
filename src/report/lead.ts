// The first lines of the recommendation, which the screen, the pack and the Excel report share.
import { monthsText } from '../base/calendar';
import { inSentence, listText, plural, quoted } from '../base/wording';
import { foreseenEvents, type Assessment } from '../planner/explaining/assessment';
import type { Outcome, Plan } from '../planner/solving/outcome';
import type { Portfolio } from '../portfolio/portfolio';
import { percent, type Money } from './format';
import { breaksText } from './sensitivity';
import { objectiveWord, periodText } from './summary';

const isNothing = (amount: number, { book }: Outcome) => Math.abs(amount) <= 1e-8 * book.openingAssets;

const against = (gain: number, outcome: Outcome, money: Money) =>
  `${money.short(Math.abs(gain))} ${gain < 0 ? 'less' : 'more'} ${objectiveWord(outcome)} than the ${outcome.reference}`;

/** "€53.1m more profit than the budget over 24 months: €27.0m at the same risk, €26.1m from thinner buffers" */
export function gainText(outcome: Outcome, [plan, over]: Plan[], money: Money, assessment?: Assessment | null): string {
  const { reference, book } = outcome;
  const gain = plan.objective - over.objective;
  const broken = over.limits.filter((limit) => limit.broken.some((month) => month >= outcome.settings.act_from));
  const breach = `the ${reference} breaks ${broken.length === 1 ? `the limit on ${broken[0].label}` : plural(broken.length, 'limit')}`;
  if (isNothing(gain, outcome)) return `No plan earns more ${objectiveWord(outcome)} than the ${reference}`;
  const whole = `${against(gain, outcome, money)} ${book.horizon === 12 ? 'in a year' : periodText(book.horizon)}`;
  if (gain < 0) return broken.length > 0 ? `${whole}, since ${breach}` : whole;
  if (!assessment) return whole;
  const safe = assessment.gainAtSameRisk;
  if (safe === null) return `${whole}; no plan has the same risk${broken.length > 0 ? `, since ${breach}` : ''}`;
  // Under a thousandth of the gain would read as rounding.
  if (gain - safe < 1e-3 * gain) return `${whole}, all of it at the same risk`;
  if (safe < 1e-3 * gain) return `${whole}, all of it from thinner buffers`;
  return `${whole}: ${money.short(safe)} at the same risk, ${money.short(gain - safe)} from thinner buffers`;
}

/** "LCR 160.3% → 130.0%". Of a rate policy, only the largest fall in NII and the largest in EVE. */
export function thinnerTexts({ thinner }: Assessment): string[] {
  const isOutdone = ({ key, worst }: Assessment['thinner'][number]) =>
    key.startsWith('policy:') &&
    thinner.some(
      (other) => other.key.startsWith('policy:') && other.key.endsWith(key.slice(-4)) && other.worst > worst,
    );
  return thinner
    .filter((level) => !isOutdone(level))
    .map(({ key, label, from, worst }) => {
      // The policy's falls are shares of EVE and NII themselves.
      const base = key.startsWith('max_delta_') ? ' of capital' : '';
      return `${inSentence(label)} ${percent(from)} → ${percent(worst)}${base}`;
    });
}

/** A plan that prepares for an event knew of it, which the bank would not have. */
export function surpriseText({ surprised }: Assessment, outcome: Outcome, money: Money): string | null {
  if (!surprised) return null;
  const { events, gain, breaks, fundingGap } = surprised;
  const what = listText(
    events.map(({ name, month }) => `${quoted(name)} in ${monthsText([month], outcome.settings)}`),
    2,
  );
  const harms = [
    ...(fundingGap ? [`runs ${money.short(fundingGap.amount)} short of cash`] : []),
    ...(breaks.length > 0 ? [`breaks ${breaksText(breaks, outcome.settings)}`] : []),
  ];
  // What it would earn leaves out the cost of finding that cash.
  const earned = fundingGap ? '' : `, with ${against(gain, outcome, money)}`;
  return `Caught out by ${what}, the best plan ${listText(harms) || 'still meets every limit'}${earned}`;
}

/** The gain, marked where the plan could prepare for a run or a loss. `isTold` is whether `surpriseText` goes before it. */
export function withForesight(
  gain: string,
  portfolio: Portfolio,
  { events, settings }: Outcome,
  isTold: boolean,
): string {
  const names = foreseenEvents(portfolio, events, settings).map(({ name }) => quoted(name));
  return names.length === 0 ? gain : `The plan shown knew of ${isTold ? 'it' : listText(names, 2)} in advance: ${gain}`;
}

export const scopeText = (moves: number, isAdopted: boolean): string =>
  isAdopted ? `The best few moves: ${moves} adopted` : `The whole plan: ${plural(moves, 'move')}`;
