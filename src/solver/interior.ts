import { clamp, largestMagnitude, series } from '../base/series';
import { mayBindTest, type Program } from '../model/program';
import { matrixBlocks } from './blocks';
import { NormalEquations, type Products } from './normal-equations';
import { AT_LOWER, AT_UPPER, BASIC, scaleOf, typicalAmount, type Basis, type Scale } from './solution';

const MOST_STEPS = 80;
/** The mean product of a distance and its price, over a typical amount, at which the binding bounds stand out. */
const SETTLED = 1e-7;
/** A shared row is set aside where its room is this many times what the columns can move it, both squared. */
const SLACK = 300;

const FEWEST_COLUMNS = 2000;
const FEWEST_PERIODS = 18;
const MOST_SHARED_ROWS = 2500;

/** The simplex needs an iteration for each of the aggregates' rows that binds, so it is slow only where many may, over many periods. */
export function suitsInterior(program: Program): boolean {
  const [sharedCount, rowCount] = [program.sharedRowScale.length, program.rowLower.length];
  if (
    program.cost.length < FEWEST_COLUMNS ||
    sharedCount > MOST_SHARED_ROWS ||
    !program.step ||
    largestMagnitude(program.cost) === 0
  )
    return false;
  if (program.step.subarray(...program.columnsNear(sharedCount)).filter((step) => step === 0).length < FEWEST_PERIODS)
    return false;
  return (
    series(rowCount - sharedCount, (at) => sharedCount + at).filter(mayBindTest(program)).length >
    (rowCount - sharedCount) / 4
  );
}

/**
 * A start for the simplex from a primal-dual interior-point method (Mehrotra's), whose steps cost the same however
 * many limits bind. Nothing rests on it but the work that follows; null where it does not converge, as with no plan.
 */
export function interiorBasis(program: Program, deadline: number): Basis | null {
  const method = new InteriorPoint(program);
  for (let step = 0; step < MOST_STEPS && performance.now() < deadline; step++) {
    const state = method.step();
    if (state !== 'going') return state === 'settled' ? method.basis() : null;
  }
  return null;
}

/** Minimises over the columns and the rows' activities as one vector, each strictly inside its bounds. */
class InteriorPoint {
  private readonly program: Program;
  private readonly scale: Scale;
  private readonly count: number;
  private readonly matrix: Products;
  private readonly equations: NormalEquations;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly cost: Float64Array;
  private readonly values: Float64Array;
  /** The prices of the bounds; 0 where there is none, or the two meet. */
  private readonly below: Float64Array;
  private readonly above: Float64Array;
  private readonly duals: Float64Array;
  private readonly pairs: number;
  private stalls = 0;
  private readonly typical: number;
  private mean = Infinity;
  private leastMiss = Infinity;
  /** The bounds of the shared rows that are set aside; null for one that had to be taken back. */
  private readonly aside = new Map<number, [number, number] | null>();

  constructor(program: Program) {
    const scale = scaleOf(program);
    const [count, sharedCount] = [program.cost.length, program.sharedRowScale.length];
    const perRow = Float64Array.from(program.sharedRowScale, (_, row) => 1 / scale.row(row));
    const scaled = (rows: Float64Array) => {
      for (let row = 0; row < sharedCount; row++) rows[row] *= perRow[row];
      return rows;
    };
    const joined = (columns: Float64Array, rows: Float64Array) => {
      const all = new Float64Array(count + rows.length);
      all.set(columns);
      all.set(scaled(rows.slice()), count);
      return all.map((amount) => amount / scale.amount);
    };
    this.program = program;
    this.scale = scale;
    this.count = count;
    this.matrix = {
      times: (columns) => scaled(program.activity(columns)),
      transposed: (rows) => program.charges(scaled(rows.slice())),
    };
    this.equations = new NormalEquations(matrixBlocks(program, scale), this.matrix, sharedCount);
    const [lower, upper] = [joined(program.lower, program.rowLower), joined(program.upper, program.rowUpper)];
    const start = program.anchor.map((value, j) => clamp(value, program.lower[j], program.upper[j]));
    const values = joined(start, program.activity(start));
    const [below, above] = [new Float64Array(values.length), new Float64Array(values.length)];
    const typical = typicalAmount(program);
    let pairs = 0;
    for (let at = 0; at < values.length; at++) {
      const isOwnRow = at >= count + sharedCount;
      if (upper[at] - lower[at] < 1e-8 && isOwnRow) [lower[at], upper[at]] = [lower[at] - 1e-8, upper[at] + 1e-8];
      if (upper[at] - lower[at] < 1e-8) {
        values[at] = upper[at] = lower[at];
        continue;
      }
      const margin = Math.min(0.3 * (upper[at] - lower[at]), at < count ? typical : isOwnRow ? 5 * typical : 10);
      values[at] = clamp(values[at], lower[at] + margin, upper[at] - margin);
      below[at] = (0.1 * typical) / (values[at] - lower[at]);
      above[at] = (0.1 * typical) / (upper[at] - values[at]);
      pairs += Number(below[at] > 0) + Number(above[at] > 0);
    }
    [this.lower, this.upper, this.values, this.below, this.above, this.pairs] = [
      lower,
      upper,
      values,
      below,
      above,
      pairs,
    ];
    this.typical = typical;
    this.cost = program.cost.map((cost) => -cost / scale.cost);
    this.duals = new Float64Array(program.rowLower.length);
  }

  step(): 'going' | 'settled' | 'lost' {
    const { count, lower, upper, values, below, above, duals, cost } = this;
    const size = values.length;
    const [activity, charges] = [this.matrix.times(values.subarray(0, count)), this.matrix.transposed(duals)];
    this.takeBack(activity);
    const [terms, slopes] = [new Float64Array(size), new Float64Array(size)];
    let gap = 0;
    for (let at = 0; at < size; at++) {
      let weight = 0;
      if (below[at] > 0) {
        weight += below[at] / (values[at] - lower[at]);
        gap += below[at] * (values[at] - lower[at]);
      }
      if (above[at] > 0) {
        weight += above[at] / (upper[at] - values[at]);
        gap += above[at] * (upper[at] - values[at]);
      }
      terms[at] = lower[at] === upper[at] ? 0 : 1 / (at < count ? weight + 1e-10 : weight);
      slopes[at] = at < count ? cost[at] - charges[at] : duals[at - count];
    }
    const missing = activity.map((level, row) => (terms[count + row] === Infinity ? 0 : values[count + row] - level));
    const [mean, miss] = [gap / this.pairs, largestMagnitude(missing)];
    // Near the end, rounding spoils the steps, which shows as a miss that grows again.
    const isNear = mean < 1e-4 * this.typical && this.leastMiss < 1e-3;
    if (isNear && (mean < SETTLED * this.typical || (miss > 1e-3 && this.mean < 1e-6 * this.typical))) return 'settled';
    if (this.stalls >= 3) return isNear ? 'settled' : 'lost';
    [this.mean, this.leastMiss] = [mean, Math.min(miss, this.leastMiss)];
    if (!(mean < 1e6)) return 'lost';

    this.equations.prepare(terms.subarray(0, count), terms.subarray(count));
    const [aimBelow, aimAbove] = [new Float64Array(size), new Float64Array(size)];
    const trial = this.direction(terms, slopes, missing, aimBelow, aimAbove);
    const aim = mean * clamp(this.gapAfter(trial) / gap, 0.02, 0.9) ** 2;
    for (let at = 0; at < size; at++) {
      aimBelow[at] = aim - trial.primal * trial.values[at] * trial.dual * trial.below[at];
      aimAbove[at] = aim + trial.primal * trial.values[at] * trial.dual * trial.above[at];
    }
    const move = this.direction(terms, slopes, missing, aimBelow, aimAbove);
    const [primal, dual] = [0.99 * move.primal, 0.99 * move.dual];
    for (let at = 0; at < size; at++) {
      values[at] += primal * move.values[at];
      below[at] += dual * move.below[at];
      above[at] += dual * move.above[at];
    }
    for (let row = 0; row < duals.length; row++) duals[row] += dual * move.duals[row];
    this.setAside(terms);
    this.stalls = Math.min(primal, dual) < 0.01 ? this.stalls + 1 : 0;

    return 'going';
  }

  /** The dense system costs the cube of its rows, and most shared rows never come near binding. */
  private setAside(terms: Float64Array): void {
    const { count, lower, upper, below, above, duals } = this;
    this.equations.diagonal.forEach((reach, row) => {
      const at = count + row;
      if (this.aside.has(row) || !(terms[at] > SLACK * reach)) return;
      this.aside.set(row, [lower[at], upper[at]]);
      [lower[at], upper[at], below[at], above[at], duals[row]] = [-Infinity, Infinity, 0, 0, 0];
    });
  }

  private takeBack(activity: Float64Array): void {
    const { count, lower, upper, values, below, above } = this;
    for (const [row, bounds] of this.aside) {
      const at = count + row;
      if (!bounds || (activity[row] > bounds[0] && activity[row] < bounds[1])) continue;
      [lower[at], upper[at]] = bounds;
      const margin = Math.min(0.3 * (upper[at] - lower[at]), 1);
      values[at] = clamp(activity[row], lower[at] + margin, upper[at] - margin);
      [below[at], above[at]] = [this.mean / (values[at] - lower[at]), this.mean / (upper[at] - values[at])];
      this.aside.set(row, null);
    }
  }

  /** Newton's direction towards given products of distance and price, and how far along it the bounds allow. */
  private direction(
    terms: Float64Array,
    slopes: Float64Array,
    missing: Float64Array,
    aimBelow: Float64Array,
    aimAbove: Float64Array,
  ) {
    const { count, lower, upper, values, below, above } = this;
    const size = values.length;
    const moves = new Float64Array(size);
    for (let at = 0; at < size; at++) {
      const pull =
        (below[at] > 0 ? aimBelow[at] / (values[at] - lower[at]) : 0) -
        (above[at] > 0 ? aimAbove[at] / (upper[at] - values[at]) : 0);
      moves[at] = terms[at] === Infinity ? 0 : terms[at] * (pull - slopes[at]);
    }
    const sides = this.matrix.times(moves.subarray(0, count));
    for (let row = 0; row < sides.length; row++) sides[row] = missing[row] + moves[count + row] - sides[row];
    const duals = this.equations.solve(sides);
    const charges = this.matrix.transposed(duals);
    const [ofBelow, ofAbove] = [new Float64Array(size), new Float64Array(size)];
    let primal = 1;
    let dual = 1;
    for (let at = 0; at < size; at++) {
      if (terms[at] === Infinity) continue;
      const move = (moves[at] += terms[at] * (at < count ? charges[at] : -duals[at - count]));
      if (below[at] > 0) {
        const room = values[at] - lower[at];
        ofBelow[at] = (aimBelow[at] - below[at] * move) / room - below[at];
        if (primal * move < -room) primal = -room / move;
        if (dual * ofBelow[at] < -below[at]) dual = -below[at] / ofBelow[at];
      }
      if (above[at] > 0) {
        const room = upper[at] - values[at];
        ofAbove[at] = (aimAbove[at] + above[at] * move) / room - above[at];
        if (primal * move > room) primal = room / move;
        if (dual * ofAbove[at] < -above[at]) dual = -above[at] / ofAbove[at];
      }
    }
    return { values: moves, below: ofBelow, above: ofAbove, duals, primal, dual };
  }

  private gapAfter(move: ReturnType<InteriorPoint['direction']>): number {
    const { lower, upper, values, below, above } = this;
    let gap = 0;
    for (let at = 0; at < values.length; at++) {
      const value = values[at] + move.primal * move.values[at];
      if (below[at] > 0) gap += (below[at] + move.dual * move.below[at]) * (value - lower[at]);
      if (above[at] > 0) gap += (above[at] + move.dual * move.above[at]) * (upper[at] - value);
    }
    return gap;
  }

  /** A bound binds where its price is larger than the distance to it. */
  basis(): Basis {
    const { count, lower, upper, values, below, above, scale, program } = this;
    const statuses = Int8Array.from(values, (value, at) =>
      lower[at] === upper[at] || below[at] > value - lower[at]
        ? AT_LOWER
        : above[at] > upper[at] - value
          ? AT_UPPER
          : BASIC,
    );
    return {
      shape: program.shape,
      columnStatus: statuses.slice(0, count),
      rowStatus: statuses.slice(count),
      values: values.slice(0, count).map((value) => value * scale.amount),
      duals: this.duals.map((dual, row) => (-dual * scale.cost) / scale.row(row)),
    };
  }
}
