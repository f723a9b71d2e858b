import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { isSame } from '../../base/memo';
import type { Notice } from '../../base/notice';
import { CONFIGURATIONS, type Configuration, type Outcome, type Plan } from '../../planner/solving/outcome';
import type { Portfolio } from '../../portfolio/portfolio';
import { moneyOf, type Money } from '../../report/format';
import { liquidityLimitsOn } from '../../report/summary';
import { plannedRows, type Scenario } from '../../scenario/scenario';
import { Cancelled } from '../../worker/client';
import { solverClient, type SolverClient } from '../../worker/clients';
import { outcomeReceiver } from '../../worker/unchanged';
import { scenarioOf, useProjectStore } from './project';
import { isLarge } from './size';

/** A configuration's plan, or while it has none the last one that it had. */
export interface ShownPlan {
  plan: Plan;
  /** The outcome that the plan belongs to. */
  outcome: Outcome;
  isLastGood: boolean;
}

export interface Solved {
  scenario: Scenario;
  /** With the scenario's edits applied. */
  portfolio: Portfolio;
  outcome: Outcome;
  plans: Partial<Record<Configuration, ShownPlan>>;
  money: Money;
}

interface ResultsState {
  solved: Solved | null;
  /** The same as `solved` once its prices are settled. */
  settled: Solved | null;
  /** Whether `solved` answers an earlier scenario than the one on screen. */
  stale: boolean;
  solving: boolean;
  iterations: number;
  /** Why the newest scenario has no answer. */
  setback: { kind: 'input'; faults: Notice[] } | { kind: 'cancelled' } | { kind: 'failed'; message: string } | null;
}

const EMPTY: ResultsState = { solved: null, settled: null, stale: true, solving: false, iterations: 0, setback: null };

export const useResults = create<ResultsState>(() => EMPTY);

/**
 * Each is a worker, started when first asked. The search for moves is long, and its proof longer, so each has its own.
 * `figures` never solves, so what it is asked never waits for a solve.
 */
export type Lane = 'views' | 'figures' | 'moves' | 'proof';

/** Sliders have a worker to themselves, so that explanations and sweeps never delay them. */
let solvers:
  | {
      portfolio: Portfolio;
      live: SolverClient;
      background: Record<Lane, SolverClient>;
      receive: (outcome: Outcome) => Outcome;
      busy: boolean;
    }
  | undefined;

export const liveSolver = (): SolverClient | undefined => solvers?.live;

/** None once another portfolio is open. */
export const backgroundSolver = (portfolio: Portfolio, lane: Lane = 'views'): SolverClient | undefined =>
  solvers?.portfolio === portfolio ? solvers.background[lane] : undefined;

const idsOf = ({ aggregates }: Portfolio) => aggregates.map(({ id }) => id);

function solvedFrom(outcome: Outcome, scenario: Scenario, original: Portfolio): Solved {
  const before = useResults.getState().solved;
  const portfolio = plannedRows(original, scenario, outcome.settings);
  const hasSameRows = () =>
    before?.portfolio === portfolio || isSame(before && idsOf(before.portfolio), idsOf(portfolio));
  const plans: Solved['plans'] = {};
  for (const key of CONFIGURATIONS) {
    const [plan, last] = [outcome.results[key]?.plan, before?.plans[key]];
    if (plan) plans[key] = { plan, outcome, isLastGood: false };
    else if (
      outcome.results[key] &&
      before?.scenario.name === scenario.name &&
      last?.outcome.book.horizon === outcome.book.horizon &&
      hasSameRows()
    )
      plans[key] = { ...last, isLastGood: true };
  }
  const { currency, unit } = outcome.settings;
  const sameMoney = before && before.outcome.settings.currency === currency && before.outcome.settings.unit === unit;
  return {
    scenario,
    portfolio,
    outcome,
    plans,
    money: sameMoney ? before.money : moneyOf(outcome.settings),
  };
}

function wantedScenario(): Scenario | null {
  const { project } = useProjectStore.getState();
  return project && scenarioOf(project);
}

/** The newest request wins: whatever was asked for during a solve is skipped, but for the last. */
export async function solveNewest(): Promise<void> {
  const own = solvers;
  useResults.setState({ stale: true, solving: true });
  if (!own || own.busy) return;
  own.busy = true;
  try {
    for (let scenario = wantedScenario(); scenario;) {
      const asked = scenario;

      const answer = await own.live.call((api) => api.replan(asked));
      if (own !== solvers) return;
      scenario = wantedScenario() === asked ? null : wantedScenario();
      const solving = scenario !== null;
      if (answer.outcome) {
        useResults.setState({
          solved: solvedFrom(own.receive(answer.outcome), asked, own.portfolio),
          stale: solving,
          solving,
          iterations: 0,
          setback: null,
        });
      } else useResults.setState({ solving, iterations: 0, setback: { kind: 'input', faults: answer.faults } });
    }
  } catch (error) {
    const setback =
      error instanceof Cancelled
        ? ({ kind: 'cancelled' } as const)
        : ({ kind: 'failed', message: (error as Error).message } as const);
    if (own === solvers) useResults.setState({ solving: false, iterations: 0, setback });
  } finally {
    own.busy = false;
  }
}

export const cancelSolve = (): void => solvers?.live.stop();

useProjectStore.subscribe(({ project }, before) => {
  if (!project || project === before.project) return;
  if (project.portfolio !== solvers?.portfolio) {
    const { portfolio } = project;
    const earlier = solvers;
    const following = (client: SolverClient, last: SolverClient | undefined) => {
      // A solver never gives back the memory that a large bank took.
      if (last && earlier && !isLarge(earlier.portfolio)) client.inherit(last);
      last?.stop();
      return client;
    };
    const onProgress = (iterations: number) => useResults.getState().solving && useResults.setState({ iterations });
    const live = following(solverClient(portfolio, onProgress), earlier?.live);
    const lane = (name: Lane) => following(solverClient(portfolio), earlier?.background[name]);
    const background = { views: lane('views'), figures: lane('figures'), moves: lane('moves'), proof: lane('proof') };
    solvers = { portfolio, live, background, receive: outcomeReceiver(), busy: false };
    useResults.setState(EMPTY);
  } else if (before.project && scenarioOf(project) === scenarioOf(before.project)) return;
  void solveNewest();
});

/** Those that the scenario has. Where capital only meets the liquidity limits, or none is on, full regulation stands for both. */
export function shownConfigurations(outcome: Outcome): Configuration[] {
  const { capital, full } = outcome.results;
  const isSamePlan = full?.plan !== undefined && capital?.plan?.limits.every(({ broken }) => broken.length === 0);
  const isTwin = full?.status !== 'unavailable' && (isSamePlan || liquidityLimitsOn(outcome).length === 0);
  return CONFIGURATIONS.filter((key) => outcome.results[key] && !(key === 'capital' && isTwin));
}

export const useConfigurations = (): Configuration[] =>
  useResults(useShallow(({ solved }) => (solved ? shownConfigurations(solved.outcome) : [])));
