// What a sceptic asks of a plan before signing it: how much of its gain is only more risk, and whether it knew the future.
import type { BankEvent, Portfolio } from '../../portfolio/portfolio';
import { isAdverse } from '../../portfolio/what-ifs';
import { withLever } from '../../scenario/levers';
import { overlaid, type Scenario } from '../../scenario/scenario';
import type { Settings } from '../../scenario/settings';
import type { Situation } from '../../scenario/situation';
import { heldPlan, referencePlanIn } from '../solving/given-plans';
import { fullestIn } from '../solving/models';
import type { Plan } from '../solving/outcome';
import type { Planner } from '../solving/planner';
import { sameRiskLimits, worstLevels, type Level } from './same-risk';
import { newBreaches, type WrongCase } from './sensitivity';

export interface Assessment {
  /** The limits that hold the plan to the reference plan's risk. */
  sameRiskLimits: Record<string, number>;
  /** What the best plan gains under them; null if there is none, as where the reference plan breaks a limit. */
  gainAtSameRisk: number | null;
  /** The ratios that are worse than in the reference plan, whose own worst is `from`. */
  thinner: (Level & { from: number })[];
  /** The best plan made without knowing of the adverse events, once they hit it. null if the plan does not foresee any. */
  surprised: { events: BankEvent[]; gain: number; breaks: WrongCase['breaks']; fundingGap: Plan['fundingGap'] } | null;
}

/** The adverse events that a plan can prepare for. It takes no solve to tell. */
export const foreseenEvents = (portfolio: Portfolio, events: BankEvent[], { act_from }: Settings): BankEvent[] =>
  events.filter((event) => event.month >= act_from && isAdverse(portfolio, event));

function surprisedPlan(
  planner: Planner,
  scenario: Scenario,
  situation: Situation,
  plan: Plan,
): Assessment['surprised'] {
  const { bank, whatIfs, settings } = situation;
  const events = foreseenEvents(bank.portfolio, whatIfs.events, settings);
  if (events.length === 0) return null;
  const off = events.map((event) => ({ ...event, isOn: false }));
  const unaware = planner.aside();
  const before = unaware.situationOf({ ...scenario, events: overlaid(scenario.events, off) });
  const made = unaware.solved(before, fullestIn(before)).result.plan;
  if (!made) return null;
  const hit = heldPlan(situation, made.newBusiness);
  return {
    events,
    gain: hit.objective - referencePlanIn(situation).objective,
    breaks: newBreaches(hit, plan, settings.act_from),
    fundingGap: hit.fundingGap,
  };
}

/** Ratios are shown to a tenth of a point. */
const VISIBLE = 5e-4;

/** Of the fullest configuration's plan; null where it has none, or a solve was stopped. */
export function assess(planner: Planner, scenario: Scenario): Assessment | null {
  const situation = planner.situationOf(scenario);
  const configuration = fullestIn(situation);
  const { plan } = planner.solved(situation, configuration).result;
  if (!plan) return null;
  const over = referencePlanIn(situation);
  const before = worstLevels(situation, over);
  const worse = worstLevels(situation, plan).flatMap((level) => {
    const from = before.find(({ key }) => key === level.key)?.worst ?? level.worst;
    const by = level.isFall ? level.worst - Math.max(0, from) : from - level.worst;
    return by > 1e-9 ? [{ ...level, from, by }] : [];
  });
  const limits = sameRiskLimits(situation);
  const tightened = Object.entries(limits).reduce((all, [key, value]) => withLever(all, key, value), situation);
  const { status, plan: safe } =
    worse.length > 0 ? planner.probe(tightened, configuration) : { status: 'optimal', plan };
  if (status === 'stopped') return null;
  return {
    sameRiskLimits: limits,
    gainAtSameRisk: safe ? safe.objective - over.objective : null,
    thinner: worse.flatMap(({ by, ...level }) => (by > VISIBLE ? [level] : [])),
    surprised: surprisedPlan(planner, scenario, situation, plan),
  };
}
