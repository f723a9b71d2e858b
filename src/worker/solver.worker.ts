import wasmUrl from 'highs/runtime?url';
import type { RolloverPlan } from '../bank/rates/rollover';
import type { Volumes } from '../bank/total';
import { InputError, type Notice } from '../base/notice';
import { mpsOf } from '../model/mps';
import { diagnose, type Diagnosis } from '../planner/explaining/diagnosis';
import { assess } from '../planner/explaining/assessment';
import { sensitivityOf } from '../planner/explaining/sensitivity';
import { frozenBest, viewEffect } from '../planner/explaining/effects';
import { factorsOf, liquidityParts } from '../planner/solving/liquidity-parts';
import { modelOf } from '../planner/solving/models';
import { bestMoves, quickMoves, type MoveChoices } from '../planner/suggesting/moves';
import type { Configuration, Optimised, Outcome } from '../planner/solving/outcome';
import { Planner } from '../planner/solving/planner';
import { rateParts } from '../planner/solving/rate-parts';
import { rollovers } from '../planner/solving/rollovers';
import { boundsWorthLifting, kinkOf, reasonsOf } from '../planner/explaining/reasons';
import { feasibilityEdge, sweepPoint } from '../planner/explaining/sweep';
import { settledOutcome, settledPrices } from '../planner/solving/settled-prices';
import type { Portfolio } from '../portfolio/portfolio';
import { planCsv, type CsvLayout, type CsvStyle } from '../report/csv';
import type { Scenario } from '../scenario/scenario';
import { Engine } from '../solver/engine';
import { serve } from './serve';
import { outcomeSender } from './unchanged';
import { riskFigures, stressFigures } from '../planner/solving/risk-figures';
import { stressParts, breakingSeverity } from '../planner/solving/stress-parts';
import { rateSplitsOf } from '../planner/explaining/rate-splits';

export type Answer = { outcome: Outcome } | { outcome?: undefined; faults: Notice[] };

const engine = Engine.load(wasmUrl);
let planner: Planner;
let send: (outcome: Outcome) => Outcome;

function answered(solve: () => Outcome): Answer {
  try {
    return { outcome: solve() };
  } catch (error) {
    if (error instanceof InputError) return { faults: error.notices };
    throw error;
  }
}

const plan = (scenario: Scenario, configurations?: readonly Configuration[]) =>
  answered(() => planner.plan(scenario, configurations));

const api = {
  /** `portfolio` is JSON, as in a project file. */
  async load(portfolio: string, onProgress: (iterations: number) => void): Promise<void> {
    let last = 0;
    const throttled = (iterations: number) => {
      if (performance.now() - last < 250) return;
      last = performance.now();
      onProgress(iterations);
    };
    send = outcomeSender();
    planner = new Planner(await engine, JSON.parse(portfolio) as Portfolio, { onProgress: throttled });
  },

  plan,

  /** For exports. */
  settledPlan: (scenario: Scenario) => answered(() => settledOutcome(planner, scenario)),

  prices: (scenario: Scenario, configuration: Optimised, keys: string[]) =>
    settledPrices(planner, scenario, configuration, keys),

  /** For the sliders. The answers must pass, in order, through one `outcomeReceiver`. */
  replan(scenario: Scenario): Answer {
    const answer = plan(scenario);
    return answer.outcome ? { outcome: send(answer.outcome) } : answer;
  },

  diagnose: (scenario: Scenario, configuration: Optimised, onProgress?: (soFar: Diagnosis) => void) =>
    diagnose(planner, planner.situationOf(scenario), configuration, onProgress),
  reasons(scenario: Scenario, configuration: Optimised) {
    const solved = planner.solved(planner.situationOf(scenario), configuration);
    const reasons = reasonsOf(solved);
    return reasons && { reasons, bounds: boundsWorthLifting(solved, reasons).slice(0, 10) };
  },

  rateSplits: (scenario: Scenario, configuration: Optimised) =>
    rateSplitsOf(planner.solved(planner.situationOf(scenario), configuration)),

  kink: (scenario: Scenario, configuration: Optimised, key: string, objective: number, step: number) =>
    kinkOf(planner, planner.situationOf(scenario), configuration, key, objective, step),

  liquidity: (scenario: Scenario, volumes: Volumes, month: number) =>
    liquidityParts(planner.situationOf(scenario).bank, volumes, month),

  rates: (scenario: Scenario, volumes: Volumes, month: number) =>
    rateParts(planner.situationOf(scenario), volumes, month),

  stress: (scenario: Scenario, volumes: Volumes, month: number) =>
    stressParts(planner.situationOf(scenario), volumes, month),

  breakingSeverity: (scenario: Scenario, volumes: Volumes, month: number) =>
    breakingSeverity(planner.situationOf(scenario), volumes, month),

  stressAlong: (scenario: Scenario, volumes: Volumes) => stressFigures(planner.situationOf(scenario), volumes),

  rollovers: (scenario: Scenario, booked: RolloverPlan, months: number) =>
    rollovers(planner.situationOf(scenario), booked, months),

  risk: (scenario: Scenario, volumes: Volumes) => riskFigures(planner.situationOf(scenario), volumes),

  assessment: (scenario: Scenario) => assess(planner, scenario),

  sensitivity: (scenario: Scenario) => sensitivityOf(planner, scenario),

  viewEffect: (scenario: Scenario) => viewEffect(planner, scenario),

  frozenBest: (scenario: Scenario, name: string) => frozenBest(planner, scenario, name),

  quickMoves: (scenario: Scenario, most: number, choices: MoveChoices) => quickMoves(planner, scenario, most, choices),

  moves: (scenario: Scenario, count: number, choices: MoveChoices) => bestMoves(planner, scenario, count, choices),

  factors: (scenario: Scenario, volumes: Volumes, k: number) =>
    factorsOf(planner.situationOf(scenario).bank, volumes, k),

  sweepPoint: (scenario: Scenario, configuration: Optimised, values: Record<string, number>) =>
    sweepPoint(planner, scenario, configuration, values),

  edge: (scenario: Scenario, configuration: Optimised, key: string, good: number, bad: number) =>
    feasibilityEdge(planner, scenario, configuration, key, good, bad),

  /** null where the configuration has no plan. */
  csv(scenario: Scenario, configuration: Configuration, layout: CsvLayout, style: CsvStyle): Blob | null {
    const { book, results, settings } = planner.plan(scenario, [configuration]);
    const found = results[configuration]?.plan;
    const { portfolio } = planner.situationOf(scenario).bank;
    return found
      ? new Blob([planCsv({ portfolio, book, configuration, plan: found, asOf: settings.as_of }, layout, style)], {
          type: 'text/csv',
        })
      : null;
  },

  mps: (scenario: Scenario, configuration: Optimised) =>
    new Blob([mpsOf(modelOf(planner.situationOf(scenario), configuration))]),
};

export type SolverApi = typeof api;

serve(api);
