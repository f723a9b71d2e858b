import { pathLabel, SHOCK_KEYS, type Shock } from '../bank/rates/shocks';
import { monthsText } from '../base/calendar';
import { sumOf } from '../base/series';
import { stepIn } from '../base/steps';
import { inSentence, plural } from '../base/wording';
import type { Assessment } from '../planner/explaining/assessment';
import type { Diagnosis } from '../planner/explaining/diagnosis';
import type { Sensitivity } from '../planner/explaining/sensitivity';
import { fullest, type Outcome, type Plan } from '../planner/solving/outcome';
import { doubtTexts } from '../planner/explaining/row-doubts';
import { GRAVE_LOSS } from '../portfolio/filing';
import type { Portfolio } from '../portfolio/portfolio';
import { breachesAmong } from '../scenario/assumed';
import { isLimitLever, plainKey } from '../scenario/levers';
import { hasAdopted, type Scenario } from '../scenario/scenario';
import { fixed, percent, type Money } from './format';
import { gainText, scopeText, surpriseText, thinnerTexts, withForesight } from './lead';
import { marketCapital } from './market-capital';
import { moveLines, referencePlan, worthText, type MoveLine } from './moves';
import { otherSide } from './other-side';
import { sensitivityLines } from './sensitivity';
import { worstEve, worstNii, type RiskCell } from './rates';
import { breachesOf, casesText, objectiveWord, periodText, pricedLevers, priceText, relaxationText } from './summary';

/** What takes further solves to know. The recommendation says as much as has been found. */
export interface Findings {
  /** Why there is no plan, where there is none. */
  diagnosis?: Diagnosis | null;
  assessment?: Assessment | null;
  sensitivity?: Sensitivity | null;
}

/** What the committee is asked to approve, in sentences made from the figures. */
export interface Recommendation {
  /** What is wrong with the bank as it stands, to be read before any gain. */
  dangers: string[];
  /** The first is the headline. */
  lead: string[];
  /** Whether it is the whole plan, or its best few moves. */
  scope: string;
  moves: MoveLine[];
  /** What the moves listed leave of the gain. */
  remainder: string | null;
  /** None is empty. */
  sections: { title: string; lines: string[] }[];
}

interface Subject {
  portfolio: Portfolio;
  scenario: Scenario;
  outcome: Outcome;
  money: Money;
}

const MOST_MOVES = 5;

/** The limits that a lever is the bound of. */
export const limitKeyOf = (lever: string): string => {
  const key = plainKey(lever);
  return isLimitLever(key)
    ? key.replace(/:(min|max)$/, '')
    : ({ lcr_min: 'lcr', nsfr_min: 'nsfr', capital_ratio: 'capital' }[key] ?? key);
};

const filled = (sections: Recommendation['sections']) => sections.filter(({ lines }) => lines.length > 0);

/** With no plan, it gives the conflict and the repairs. */
function withoutPlan({ outcome, money }: Subject, reason: string, diagnosis: Findings['diagnosis']): Recommendation {
  const repairs = [
    ...Object.entries(diagnosis?.repairs ?? {}).map(([key, value]) => ({ [key]: value })),
    ...(diagnosis?.jointRepair ? [diagnosis.jointRepair] : []),
  ];
  const sections = filled([
    { title: 'What cannot hold together', lines: diagnosis?.conflict ?? [] },
    {
      title: 'What would give a plan',
      lines: repairs.map((values) => `Set ${relaxationText(values, outcome, money)}`),
    },
  ]);
  return { dangers: breachesAmong(outcome.notices), lead: [reason], scope: '', moves: [], remainder: null, sections };
}

export function recommendationOf(
  subject: Subject,
  { diagnosis, assessment, sensitivity }: Findings = {},
): Recommendation {
  const { portfolio, scenario, outcome, money } = subject;
  const result = outcome.results[fullest(outcome)] ?? outcome.results.capital;
  if (!result?.plan) return withoutPlan(subject, result?.reason ?? 'No plan was optimised.', diagnosis);
  const [plan, over] = [result.plan, referencePlan(outcome)];
  const { lines, rest } = moveLines(portfolio, outcome, plan, money);
  const isAdopted = hasAdopted(scenario);
  const largest = lines
    .toSorted((a, b) => Math.abs(b.worth) - Math.abs(a.worth))
    .slice(0, isAdopted ? Infinity : MOST_MOVES);
  const moves = lines.filter((line) => largest.includes(line));
  const left = rest + sumOf(lines, (line) => (moves.includes(line) ? 0 : line.worth));
  const earned = `The plan earns ${money.headline(plan.objective)} of ${objectiveWord(outcome)} ${periodText(outcome.book.horizon)}`;
  const gain = over ? gainText(outcome, [plan, over], money, assessment) : earned;
  const surprise = assessment && surpriseText(assessment, outcome, money);
  const thinner = assessment ? thinnerTexts(assessment) : [];
  const others = lines.length - moves.length;
  const loss = unrealisedLossIn(portfolio, outcome, plan, money);
  return {
    dangers: [...(loss?.isGrave ? [`${loss.text}.`] : []), ...breachesAmong(outcome.notices)],
    lead: [
      ...(surprise ? [`${surprise}.`] : []),
      `${withForesight(gain, portfolio, outcome, Boolean(surprise))}.`,
      ...(over && lines.length > 0 ? [otherSide(portfolio, outcome, [plan, over], money)] : []),
      ...(thinner.length > 0 ? [`Thinner, at each plan's worst: ${thinner.join('; ')}.`] : []),
    ],
    scope: over
      ? `${scopeText(lines.length, isAdopted)}${others > 0 ? `, of which the largest ${moves.length}` : ''}`
      : '',
    moves,
    remainder:
      over && (others > 0 || Math.abs(left) > 0.01 * Math.abs(plan.objective - over.objective))
        ? `${others > 0 ? plural(others, 'smaller move') : 'Interest on retained earnings, and rounding'}: ${worthText(left, money)}`
        : null,
    sections: filled([
      {
        title: 'What it risks',
        lines: [...(loss && !loss.isGrave ? [loss.text] : []), ...risksOf(portfolio, outcome, plan, money)],
      },
      { title: 'If the assumptions are wrong', lines: sensitivity ? sensitivityLines(sensitivity, money) : [] },
      { title: 'Which limits bind, and what they cost', lines: bindingIn(outcome, plan, money) },
    ]),
  };
}

function bindingIn(outcome: Outcome, plan: Plan, money: Money): string[] {
  const { settings } = outcome;
  const levers = pricedLevers(outcome, plan, money).filter(({ key }) => key !== 'capital');
  return plan.limits.flatMap(({ key, label, unit, binding, under }) => {
    const months = binding.filter((month) => month >= settings.act_from);
    if (key === 'balance' || unit === 'count' || months.length === 0) return [];
    const prices = levers
      .filter((lever) => limitKeyOf(lever.key) === key)
      .flatMap((lever) => {
        const text = priceText(lever, plan, money);
        return text === null ? [] : [stepIn(lever.key) ? `${text} (${inSentence(lever.label)})` : text];
      });
    return `${label}, in ${monthsText(months, settings)}${casesText(under, months)}${prices.length > 0 ? `: ${prices.join('; ')}` : ''}`;
  });
}

function unrealisedLossIn(portfolio: Portfolio, outcome: Outcome, plan: Plan, money: Money) {
  const loss = -marketCapital(portfolio, outcome, plan, 0).result;
  if (loss <= 1e-6 * outcome.book.openingAssets) return null;
  const { capital } = outcome.settings;
  return {
    text: `Unrealised losses today are ${money.short(loss)}${capital ? `, ${percent(loss / capital)} of capital` : ''}`,
    isGrave: loss >= GRAVE_LOSS * (capital ?? Infinity),
  };
}

function risksOf(portfolio: Portfolio, outcome: Outcome, plan: Plan, money: Money): string[] {
  const { settings, supplies } = outcome;
  const worst = (names: string[], cellOf: (name: string) => RiskCell) =>
    names.map((name) => ({ name, ...cellOf(name) })).toSorted((a, b) => a.amount - b.amount)[0];
  const fall = (what: string, { name, amount, share, when }: RiskCell & { name: string }) =>
    `${what} ${amount < 0 ? 'falls by' : 'still rises by'} ${money.short(Math.abs(amount))}${share === null ? '' : `, ${percent(Math.abs(share))} of capital,`} at worst: ${pathLabel(name)}, ${when}`;
  return [
    ...(supplies.curve
      ? [
          fall(
            'Economic value',
            worst(SHOCK_KEYS, (shock) => worstEve(plan, shock as Shock, outcome)),
          ),
        ]
      : []),
    supplies.paths
      ? fall(
          "A year's NII",
          worst(Object.keys(plan.deltaNii), (path) => worstNii(plan, path, outcome)),
        )
      : `A parallel move of ${fixed(settings.shock_bp, 0)} bp ${plan.rateSensitivity > 0 ? 'down' : 'up'} takes ${money.short((Math.abs(plan.rateSensitivity) * settings.shock_bp) / 1e4)} from NII`,
    ...breachesOf(plan, settings),
    ...doubtTexts(portfolio, outcome, plan).map((text) => `The plan ${text}`),
  ];
}
