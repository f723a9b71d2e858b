import { InputError, withoutRepeats } from '../base/notice';
import { figuresOf, reviewOf, type Review } from '../planner/explaining/review';
import { CONFIGURATION_LABELS, fullest, type Configuration } from '../planner/solving/outcome';
import { Planner } from '../planner/solving/planner';
import { areOtherBanks } from '../portfolio/filing';
import { alignedText } from '../report/comparison';
import { margin, moneyOf, NONE, signed, type Money } from '../report/format';
import { LAGGING_RATES, REVIEW_HEADERS, REVIEW_METHOD, reviewLines } from '../report/review';
import type { ApprovedPlan } from '../scenario/approved';
import { settingsOf } from '../scenario/scenario';
import type { Engine } from '../solver/engine';
import { withFlagsNamed } from './answers';
import { loadInput, type Input } from './input';
import { readingFlags, type InputFlags } from './input-flags';
import { openProject } from './open';
import { EXIT, printable, printNotices, type Terminal } from './terminal';

export interface ReviewFlags extends InputFlags {
  config?: Configuration;
  json?: boolean;
}

/** The plan that a project remembers as approved, unless the flags ask for another. A text says why there is none. */
async function planIn(
  path: string,
  { project, scenario, notices }: Input,
  flags: ReviewFlags,
  engine: Promise<Engine>,
  terminal: Terminal,
) {
  const { as_of: asOf, horizon, currency, unit } = settingsOf(project.portfolio, scenario);
  if (!asOf) throw new InputError(`${path} has no date. Give it the setting as_of, or add --set as_of=2026-12-31.`);
  const approved = project.approved?.find((plan) => plan.asOf === asOf);
  const isAnother = [
    flags.config,
    flags.scenario,
    flags.set,
    flags.sameRisk,
    flags.curve,
    flags.rates,
    flags.budget,
  ].some(Boolean);
  if (approved && !isAnother) return approved;
  const planner = new Planner(await engine, project.portfolio, { timeLimit: flags.timeLimit });
  const outcome = planner.plan(scenario, flags.config && [flags.config]);
  printNotices(terminal, withFlagsNamed(withoutRepeats([...notices, ...outcome.notices]), project.answers));
  const key = flags.config ?? fullest(outcome);
  const result = outcome.results[key];
  if (!result?.plan) return `${CONFIGURATION_LABELS[key]}: ${result?.reason}`;
  const rows = figuresOf(planner.situationOf(scenario).bank.portfolio, result.plan, horizon);
  const { fileName } = project.origin;
  return {
    name: CONFIGURATION_LABELS[key],
    fileName,
    asOf,
    currency,
    unit,
    isApproved: false,
    rows,
  } satisfies ApprovedPlan;
}

export async function reviewCommand(
  [oldPath, newPath]: [string, string],
  flags: ReviewFlags,
  engine: Promise<Engine>,
  terminal: Terminal,
): Promise<number> {
  const input = await loadInput(oldPath, flags);
  const plan = await planIn(oldPath, input, flags, engine, terminal);
  if (typeof plan === 'string') {
    terminal.err(printable(`error: ${plan} So there is nothing to compare with.\n`));
    return EXIT.noPlan;
  }
  // Only its balances and rates are wanted, so a flat rate stands in for any curve that its limits need.
  const later = await openProject(newPath, readingFlags(flags), { market_rate: 0 }, input.project);
  if (areOtherBanks(input.project.portfolio.filing, later.portfolio.filing))
    throw new InputError(
      `${oldPath} and ${newPath} are the Call Reports of two banks. Give a later one of the same bank.`,
    );
  const doubts = later.origin.notices.filter(({ level }) => level !== 'info');
  printNotices(
    terminal,
    withFlagsNamed(doubts, later.answers).map((notice) => ({ ...notice, message: `${newPath}: ${notice.message}` })),
  );
  const settings = settingsOf(later.portfolio, later.scenarios[later.current]);
  const review = reviewOf(plan, later.portfolio, settings);
  if (typeof review === 'string') throw new InputError(review);
  if (review.hasLaggingRates && flags.json) printNotices(terminal, [{ level: 'warning', message: LAGGING_RATES }]);
  const money = moneyOf({
    currency: settings.currency ?? plan.currency,
    unit: settings.unit === 'units' ? plan.unit : settings.unit,
  });
  terminal.out(flags.json ? `${JSON.stringify(reviewJson(review))}\n` : printable(reviewText(review, money)));
  return EXIT.done;
}

const reviewJson = ({ month, volume, rate, rows }: Review) => ({
  format: 1,
  month,
  volume,
  rate,
  rows: rows.map(({ side: _, line: __, ...row }) => row),
});

function reviewText(review: Review, money: Money): string {
  const change = (value: number) => (value === 0 ? NONE : signed(money.short(value)));
  const rows = review.rows.map(({ name, planned, actual, plannedRate, actualRate, volume, rate }) => [
    name,
    ...[planned, actual].map((amount) => money.short(amount, 4)),
    change(actual - planned),
    ...[plannedRate, actualRate].map(margin),
    ...[volume, rate].map(change),
  ]);
  return `${reviewLines(review, money).join('\n')}\n\n${alignedText([REVIEW_HEADERS, ...rows])}\n\n${REVIEW_METHOD}\n`;
}
