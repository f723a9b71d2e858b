import { simulate } from '../bank/simulate';
import { clamp, largestMagnitude } from '../base/series';
import type { Model } from '../model/build';
import { newBusinessOf } from '../model/decisions';
import { shareOf } from '../model/limit';
import type { Program } from '../model/program';
import { limitsIn } from '../model/registry';
import type { Portfolio } from '../portfolio/portfolio';
import type { Scenario } from '../scenario/scenario';
import type { NumberSetting } from '../scenario/settings';
import { situationsOf, type Situation } from '../scenario/situation';
import type { Engine } from '../solver/engine';
import { nearestOptimum } from '../solver/nearest';
import { solvePlain } from '../solver/plain';
import { REMOTE, solveWithinReach } from '../solver/remote';
import { solve, type SolveOptions } from '../solver/sifting';
import type { Basis, Optimum, Solution } from '../solver/solution';
import { bookOf } from './book';
import { modelOf } from './models';
import {
  CONFIGURATIONS,
  NO_PLAN,
  TOO_LARGE_TO_VERIFY,
  type Configuration,
  type Optimised,
  type Outcome,
  type Plan,
  type Result,
} from './outcome';
import { pricesOf } from './prices';
import { baselineLevels, SWITCHED_SETTINGS } from './starting-values';
import { readLimits, verify } from './verify';

export interface PlannerOptions {
  /** Seconds allowed for one solve. */
  timeLimit?: number;
  onProgress?: (iterations: number) => void;
}

export interface Solved {
  result: Result;
  model: Model;
  optimum?: Optimum;
}

/** Plans the scenarios of one portfolio. Each solve starts from the last of its kind. */
export class Planner {
  readonly portfolio: Portfolio;
  /** Throws InputError. */
  readonly situationOf: (scenario: Scenario) => Situation;
  private readonly engine: Engine;
  private readonly options: PlannerOptions;
  private readonly bases = new Map<string, Basis>();
  private proof: Float64Array | undefined;
  private readonly latest = new Map<string, { owner: object; terms: string; value: unknown }>();

  constructor(engine: Engine, portfolio: Portfolio, options: PlannerOptions = {}) {
    this.engine = engine;
    this.portfolio = portfolio;
    this.options = options;
    this.situationOf = situationsOf(portfolio);
  }

  /** Throws InputError. */
  plan(scenario: Scenario, configurations: readonly Configuration[] = CONFIGURATIONS): Outcome {
    const situation = this.situationOf(scenario);
    const { bank, market, settings, limits, supplies, notices } = situation;
    const results: Outcome['results'] = {};
    for (const configuration of configurations) {
      results[configuration] =
        configuration === 'baseline' ? this.baseline(situation) : this.solved(situation, configuration).result;
    }
    const book = this.reuse('book', bank, settings.growth_scale, () => bookOf(situation));
    const facts = Object.entries(settings).filter(([key]) => !SWITCHED_SETTINGS.includes(key as NumberSetting));
    const levels = this.reuse('levels', market, facts, () => baselineLevels(situation, this.baselinePlan(situation)));
    return { settings, limits, notices, book, supplies, levels, results };
  }

  /** The verified plan nearest the baseline, with its prices. */
  solved(situation: Situation, configuration: Optimised): Solved {
    const { market, settings, limits } = situation;
    // The liquidity floors do not move the capital-only plan.
    const terms = [configuration === 'full' ? settings : { ...settings, lcr_min: 0, nsfr_min: 0 }, limits];
    let isFresh = false;
    const solved = this.reuse(configuration, market, terms, () => {
      const started = performance.now();
      const { model, optimum, result } = this.optimise(modelOf(situation, configuration), configuration, true);
      if (result.plan && optimum) result.plan.prices = pricesOf(model, configuration, optimum, result.plan);
      isFresh = true;
      return { model, optimum, result: { ...result, solveMs: performance.now() - started } };
    });
    const { result } = solved;
    if (result.status === 'stopped') this.latest.delete(configuration);
    return result.plan && !isFresh
      ? { ...solved, result: { ...result, plan: readAgain(situation, result.plan) } }
      : solved;
  }

  private baseline(situation: Situation): Result {
    return { status: 'evaluated', plan: readAgain(situation, this.baselinePlan(situation)), iterations: 0, solveMs: 0 };
  }

  private baselinePlan(situation: Situation): Plan {
    const { bank, market, settings } = situation;
    return this.reuse('baseline', market, [settings.rate_shift_bp, settings.other_rwa], () =>
      evaluate(situation, bank.baseline),
    );
  }

  /** The last value under `name`, while its owner and the terms that it depends on hold still. */
  private reuse<Value>(name: string, owner: object, dependsOn: unknown, make: () => Value): Value {
    const [latest, terms] = [this.latest.get(name), JSON.stringify(dependsOn)];
    if (latest?.owner === owner && latest.terms === terms) return latest.value as Value;
    const value = make();
    this.latest.set(name, { owner, terms, value });
    return value;
  }

  /** Any verified optimum, where only its NII matters. */
  probe(situation: Situation, configuration: Optimised): Result {
    return this.optimise(modelOf(situation, configuration), configuration, false).result;
  }

  /** A bare solve. `purpose` keeps its starting basis apart from those of other work. */
  solveProgram(program: Program, purpose: string): Solution {
    const options = { ...this.solveOptions(), start: this.bases.get(purpose), proof: this.proof };
    const solution = solveWithinReach(program, (near) => solve(this.engine, near, options));
    if (solution.status === 'optimal') this.bases.set(purpose, solution.optimum);
    if (solution.status === 'infeasible') this.proof = solution.proof ?? undefined;
    return solution;
  }

  private solveOptions(): SolveOptions {
    const { timeLimit = 3600, onProgress } = this.options;
    return { deadline: performance.now() + 1000 * timeLimit, onProgress };
  }

  private optimise(model: Model, configuration: Optimised, settleTies: boolean): Solved {
    const { program, situation } = model;
    const { hasLcr, hasNsfr } = situation.bank.liquidity;
    let iterations = 0;
    const without = (status: keyof typeof NO_PLAN, reason = NO_PLAN[status]): Solved => ({
      model,
      result: { status, reason, iterations, solveMs: 0 },
    });
    if (configuration === 'full' && !hasLcr && !hasNsfr) return without('unavailable');
    const options = this.solveOptions();
    const attempts = [
      () => this.solveProgram(program, configuration),
      () => solveWithinReach(program, (near) => solvePlain(this.engine, near, options.deadline)),
    ];
    let runsAway = false;
    for (const attempt of attempts) {
      const solution = attempt();
      iterations += solution.iterations;
      if (solution.status === 'stopped' && runsAway) break;
      if (solution.status !== 'optimal') return without(solution.status);
      const { optimum } = solution;
      runsAway ||= largestMagnitude(optimum.values) > REMOTE * program.size;
      const nearest = settleTies ? nearestOptimum(this.engine, program, optimum, options) : null;
      iterations += nearest?.iterations ?? 0;
      for (const found of nearest ? [nearest, optimum] : [optimum]) {
        const values = withinBounds(program, found.values);
        const plan = evaluate(situation, newBusinessOf(situation.bank, values));
        plan.verification = verify(model, plan, values, optimum.duals);
        if (plan.verification.passed) {
          return {
            model,
            optimum: { ...optimum, values },
            result: { status: 'optimal', plan, iterations, solveMs: 0 },
          };
        }
      }
    }
    return without('stopped', runsAway ? TOO_LARGE_TO_VERIFY : undefined);
  }
}

/** The solver leaves dust such as −3e-7 on a bound of 0, which would show in the plan as a sale. */
function withinBounds({ lower, upper, anchor, size }: Program, values: Float64Array): Float64Array {
  const dust = 1e-14 * size;
  const cleaned = new Float64Array(values.length);
  for (let j = 0; j < values.length; j++) {
    const value = values[j];
    if (value - lower[j] < dust) cleaned[j] = lower[j];
    else if (upper[j] - value < dust) cleaned[j] = upper[j];
    else cleaned[j] = Math.abs(value - anchor[j]) < dust ? clamp(anchor[j], lower[j], upper[j]) : value;
  }
  return cleaned;
}

export function evaluate(situation: Situation, newBusiness: Float64Array): Plan {
  const { bank } = situation;
  const simulation = simulate(situation, newBusiness);
  return {
    ...simulation,
    limits: readLimits(limitsIn(situation), simulation, bank.size),
    assetGrowth: shareOf(simulation.monthly.assets[bank.horizon - 1] - bank.openingAssets, bank.openingAssets),
    prices: {},
    verification: null,
  };
}

/** A plan that has not moved, against limits that may have. */
const readAgain = (situation: Situation, plan: Plan): Plan => ({
  ...plan,
  limits: readLimits(limitsIn(situation), plan, situation.bank.size),
});
