import loadHighs, { type BasisInput, type Highs, type Model, type ModelData } from 'highs';
import { DUAL_TOLERANCE } from './solution';

export type EngineOptions = Record<string, string | number | boolean>;

/** The dual simplex on a program that is already scaled. Devex, since exact edge weights cost a solve a row at each restart. */
export const FOR_RESTARTS = {
  presolve: 'off',
  simplex_strategy: 1,
  simplex_scale_strategy: 0,
  simplex_dual_edge_weight_strategy: 1,
};

const ALWAYS = { output_flag: false, dual_feasibility_tolerance: DUAL_TOLERANCE, small_matrix_value: 1e-12 };

/** In matrix entries. */
const LARGE = 500_000;

/** The engine cannot be used after this. */
export class SolverFailure extends Error {
  constructor() {
    super('it ran out of memory. Merge rows, shorten the horizon, or switch off the limits on each row');
  }
}

export interface Run {
  status: 'optimal' | 'infeasible' | 'unbounded' | 'stopped' | 'undecided';
  iterations: number;
}

/** HiGHS, with one persistent model that each run refills. */
export class Engine {
  private readonly highs: Highs;
  model: Model;
  private options: EngineOptions = {};

  private constructor(highs: Highs) {
    this.highs = highs;
    this.model = highs.createModel();
  }

  static async load(wasmUrl?: string): Promise<Engine> {
    return new Engine(await loadHighs(wasmUrl ? { locateFile: () => wasmUrl } : {}));
  }

  /** `deadline` is on the clock of `performance.now()`. */
  run(data: ModelData, basis: BasisInput | null, options: EngineOptions, deadline: number): Run {
    try {
      return this.runOrAbort(data, basis, options, deadline);
    } catch (error) {
      throw error instanceof WebAssembly.RuntimeError ? new SolverFailure() : error;
    }
  }

  private runOrAbort(data: ModelData, basis: BasisInput | null, options: EngineOptions, deadline: number): Run {
    if (data.matrix.values.length > LARGE) {
      // Growing a large model's buffers in place fragments the 2 GB that WebAssembly has.
      this.model.dispose();
      this.model = this.highs.createModel();
      this.options = {};
    }
    const { model } = this;
    const seconds = (deadline - performance.now()) / 1000;
    if (seconds <= 0) return { status: 'stopped', iterations: 0 };
    for (const [name, value] of Object.entries({ ...ALWAYS, ...options, time_limit: seconds })) {
      if (this.options[name] !== value) model.options.set(name, value);
      this.options[name] = value;
    }
    model.passModel(data);
    model.zeroAllClocks();
    // A basis that HiGHS refuses only costs the head start.
    if (basis) model.raw.setBasis(basis);
    model.raw.run();
    const codes = this.highs.constants.modelStatus;
    const statuses = new Map<number, Run['status']>([
      [codes.optimal, 'optimal'],
      [codes.infeasible, 'infeasible'],
      [codes.unbounded, 'unbounded'],
      [codes.timeLimit, 'stopped'],
    ]);
    const status = statuses.get(model.getModelStatus()) ?? 'undecided';
    return { status, iterations: Math.max(0, this.info('simplex_iteration_count')) };
  }

  /** One of HiGHS's figures about the last run. */
  info(name: string): number {
    const found = this.model.raw.getInfoValue(name);
    return 'value' in found ? Number(found.value) : 0;
  }

  /** A default run in a model of its own, for comparison. Returns the minimum. */
  runWithDefaults(data: ModelData): number {
    return this.highs.withModel(data, (model) => {
      model.options.set('output_flag', false);
      model.run();
      return model.getObjectiveValue();
    });
  }

  dispose(): void {
    this.model.dispose();
  }
}
