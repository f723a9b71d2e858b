import { clamp } from '../../base/series';
import { AT_LOWER, AT_UPPER, BASIC, typicalAmount, type Basis } from '../solution';
import type { Layout } from './layout';
import { NormalEquations } from './normal-equations';

const MOST_STEPS = 100;
/** The mean product of a bound's room and price, over a typical amount, at which the binding bounds stand out. */
const SETTLED = 1e-9;
/** A shared row is set aside where its give is this many times what the blocks can move it. */
const SLACK = 300;
/** A bound binds where its price is more than this share of the room to it. */
const BINDS = 0.01;

/**
 * A start for the simplex from a primal-dual interior-point method (Mehrotra's), whose steps cost the same however
 * many limits bind. Nothing rests on it but the work that follows; null where it does not converge, as with no plan.
 */
export function interiorBasis(layout: Layout, deadline: number): Basis | null {
  const method = new InteriorPoint(layout);
  for (let step = 0; step < MOST_STEPS && performance.now() < deadline; step++) {
    const state = method.step();
    if (state !== 'going') return state === 'settled' ? method.basis() : null;
  }
  return null;
}

/** One side of every part's range: the room to that bound and its price, both 0 where there is none. */
class Side {
  readonly room: Float64Array;
  readonly perRoom: Float64Array;
  readonly price: Float64Array;
  /** The product of room and price that a step aims for. */
  readonly aim: Float64Array;

  constructor(count: number) {
    this.room = new Float64Array(count);
    this.perRoom = new Float64Array(count);
    this.price = new Float64Array(count);
    this.aim = new Float64Array(count);
  }
}

class Direction {
  readonly values: Float64Array;
  readonly below: Float64Array;
  readonly above: Float64Array;
  readonly prices: Float64Array;
  /** How far along it the bounds allow. */
  primal = 1;
  dual = 1;

  constructor(parts: number, levels: number) {
    this.values = new Float64Array(parts);
    this.below = new Float64Array(parts);
    this.above = new Float64Array(parts);
    this.prices = new Float64Array(levels);
  }
}

/** The parts are the program's columns and then its rows. Each stays strictly inside its bounds; a level is the sum of its parts. */
class InteriorPoint {
  private readonly layout: Layout;
  private readonly equations: NormalEquations;
  private readonly firstRow: number;
  private readonly typical: number;
  /** By part. */
  private readonly levelOf: Int32Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly earns: Float64Array;
  private readonly values: Float64Array;
  private readonly partGives: Float64Array;
  private readonly below: Side;
  private readonly above: Side;
  /** By level. */
  private readonly prices: Float64Array;
  private readonly gives: Float64Array;
  private readonly misses: Float64Array;
  private readonly wants: Float64Array;
  private readonly moves: Float64Array;
  private readonly direction: Direction;
  /** The shared rows that count for now, and how often each has been taken up. */
  private rows: number[] = [];
  private readonly turns: Uint8Array;
  private mean: number;
  private leastMiss = Infinity;
  private stalls = 0;

  constructor(layout: Layout) {
    const { program, blocks, scale, ofDecision, ofRow, sharedCount, count } = layout;
    const firstRow = program.cost.length;
    const parts = firstRow + ofRow.length;
    this.layout = layout;
    this.equations = new NormalEquations(layout);
    this.firstRow = firstRow;
    this.typical = typicalAmount(program);
    this.mean = 0.1 * this.typical;
    this.levelOf = new Int32Array(parts);
    this.lower = new Float64Array(parts);
    this.upper = new Float64Array(parts);
    this.earns = new Float64Array(parts);
    this.values = new Float64Array(parts);
    this.partGives = new Float64Array(parts);
    this.below = new Side(parts);
    this.above = new Side(parts);
    this.prices = new Float64Array(count);
    this.gives = new Float64Array(count);
    this.misses = new Float64Array(count);
    this.wants = new Float64Array(count);
    this.moves = new Float64Array(count);
    this.direction = new Direction(parts, count);
    this.turns = new Uint8Array(sharedCount);
    this.levelOf.set(ofRow, firstRow);
    ofDecision.forEach((level, d) => this.levelOf.fill(level, blocks.firstColumn[d], blocks.firstColumn[d + 1]));
    const start = program.anchor.map((value, j) => clamp(value, program.lower[j], program.upper[j]));
    for (let j = 0; j < firstRow; j++) {
      this.earns[j] = program.cost[j] / scale.cost;
      this.enter(
        j,
        program.lower[j] / scale.amount,
        program.upper[j] / scale.amount,
        start[j] / scale.amount,
        this.typical,
      );
    }
    const activity = program.activity(start);
    for (let row = sharedCount; row < ofRow.length; row++) this.enterRow(row, activity[row], 5 * this.typical);
    this.takeUp(activity, 10);
  }

  private enter(part: number, lower: number, upper: number, value: number, most: number): void {
    const isFixed = upper - lower < 1e-8;
    const margin = Math.min(0.3 * (upper - lower), most);
    this.lower[part] = lower;
    this.upper[part] = isFixed ? lower : upper;
    this.values[part] = isFixed ? lower : clamp(value, lower + margin, upper - margin);
    this.below.price[part] = isFixed ? 0 : this.mean / (this.values[part] - lower);
    this.above.price[part] = isFixed ? 0 : this.mean / (upper - this.values[part]);
  }

  private enterRow(row: number, activity: number, margin: number): void {
    const { program, sharedCount } = this.layout;
    const unit = this.layout.unitOf(row);
    const [lower, upper] = [this.layout.rowLower[row] / unit, program.rowUpper[row] / unit];
    // A block's own rows are divided by their give, so each needs some.
    const widen = row >= sharedCount && upper - lower < 1e-8 ? 1e-8 : 0;
    this.enter(this.firstRow + row, lower - widen, upper + widen, activity / unit, margin);
  }

  /** The dense system costs the cube of its rows, so a shared row counts only from when it has less than `room` to spare. */
  private takeUp(activity: Float64Array, room: number): void {
    const { layout, turns } = this;
    const { rowLower, rowUpper } = layout.program;
    const counts = new Set(this.rows);
    const spare = (row: number) =>
      Math.min(activity[row] - rowLower[row], rowUpper[row] - activity[row]) / layout.unitOf(row);
    const near = [...turns.keys()].filter(
      (row) => !counts.has(row) && (rowLower[row] === rowUpper[row] || spare(row) < room),
    );
    for (const row of near) {
      layout.watch(row);
      this.enterRow(row, activity[row], room);
      this.rows.push(row);
      turns[row]++;
    }
  }

  private setAside(): void {
    const { layout, gives, equations, turns, firstRow } = this;
    this.rows = this.rows.filter((row) => {
      if (turns[row] > 1 || !(gives[layout.firstShared + row] > SLACK * equations.reach[row])) return true;
      this.below.price[firstRow + row] = this.above.price[firstRow + row] = this.prices[layout.firstShared + row] = 0;
      return false;
    });
  }

  step(): 'going' | 'settled' | 'lost' {
    const { layout, typical } = this;
    const activity = layout.program.activity(this.values.subarray(0, this.firstRow));
    for (let row = 0; row < activity.length; row++) activity[row] *= layout.scale.amount;
    const near = Math.min(1, 30 * Math.sqrt(this.mean / typical));
    this.takeUp(activity, near);
    const { gap, pairs } = this.measure();
    const miss = this.findMisses(activity);
    const mean = gap / pairs;
    // Near the end, rounding spoils the steps, which shows as a miss that grows again.
    const isNear = mean < 1e-4 * typical && this.leastMiss < 1e-3;
    if (isNear && (mean < SETTLED * typical || (miss > 10 * near && this.mean < 1e-6 * typical))) return 'settled';
    if (this.stalls >= 3) return isNear ? 'settled' : 'lost';
    if (!(mean < 1e6)) return 'lost';
    [this.mean, this.leastMiss] = [mean, Math.min(miss, this.leastMiss)];

    this.equations.prepare(this.gives, this.rows);
    this.below.aim.fill(0);
    this.above.aim.fill(0);
    this.findDirection(this.direction);
    const aim = mean * clamp(this.gapAfter(this.direction) / gap, 0.02, 0.9) ** 2;
    this.aimPast(this.direction, aim);
    this.findDirection(this.direction);
    this.advance(this.direction);
    this.setAside();
    this.stalls = Math.min(this.direction.primal, this.direction.dual) < 0.01 ? this.stalls + 1 : 0;
    return 'going';
  }

  /** Works out each part's room and give, and each level's. */
  private measure(): { gap: number; pairs: number } {
    const { values, lower, upper, below, above, gives, partGives, levelOf } = this;
    let [gap, pairs] = [0, 0];
    gives.fill(1e-14);
    for (let part = 0; part < values.length; part++) {
      const hasBelow = below.price[part] > 0;
      const hasAbove = above.price[part] > 0;
      below.room[part] = hasBelow ? values[part] - lower[part] : 0;
      above.room[part] = hasAbove ? upper[part] - values[part] : 0;
      below.perRoom[part] = hasBelow ? 1 / below.room[part] : 0;
      above.perRoom[part] = hasAbove ? 1 / above.room[part] : 0;
      gap += below.room[part] * below.price[part] + above.room[part] * above.price[part];
      pairs += Number(hasBelow) + Number(hasAbove);
      const stiffness = below.price[part] * below.perRoom[part] + above.price[part] * above.perRoom[part];
      partGives[part] = lower[part] === upper[part] ? 0 : 1 / (stiffness + 1e-10);
      gives[levelOf[part]] += partGives[part];
    }
    return { gap, pairs };
  }

  /** How far each row's part is from what the columns make it; returns the furthest. */
  private findMisses(activity: Float64Array): number {
    const { layout, misses, values, firstRow, below, above, lower, upper } = this;
    let largest = 0;
    for (let row = 0, part = firstRow; row < activity.length; row++, part++) {
      const counts =
        below.price[part] > 0 || above.price[part] > 0 || (lower[part] === upper[part] && this.turns[row] > 0);
      const miss = counts ? values[part] - activity[row] / layout.unitOf(row) : 0;
      misses[layout.ofRow[row]] = miss;
      largest = Math.max(largest, Math.abs(miss));
    }
    return largest;
  }

  /** Newton's direction towards the aims. */
  private findDirection(into: Direction): void {
    const { below, above, partGives, levelOf, earns, prices, wants } = this;
    const { values } = into;
    wants.set(this.misses);
    for (let part = 0; part < values.length; part++) {
      const pull = below.aim[part] * below.perRoom[part] - above.aim[part] * above.perRoom[part];
      wants[levelOf[part]] += values[part] = partGives[part] * (earns[part] + pull - prices[levelOf[part]]);
    }
    this.equations.solve(wants, prices, this.moves, into.prices);
    let [primal, dual] = [1, 1];
    for (let part = 0; part < values.length; part++) {
      const move = (values[part] -= partGives[part] * into.prices[levelOf[part]]);
      const ofBelow = (into.below[part] =
        (below.aim[part] - below.price[part] * move) * below.perRoom[part] - below.price[part]);
      const ofAbove = (into.above[part] =
        (above.aim[part] + above.price[part] * move) * above.perRoom[part] - above.price[part]);
      if (primal * move * below.perRoom[part] < -1) primal = -below.room[part] / move;
      if (primal * move * above.perRoom[part] > 1) primal = above.room[part] / move;
      if (dual * ofBelow < -below.price[part]) dual = -below.price[part] / ofBelow;
      if (dual * ofAbove < -above.price[part]) dual = -above.price[part] / ofAbove;
    }
    into.primal = primal;
    into.dual = dual;
  }

  private gapAfter(move: Direction): number {
    const { below, above } = this;
    const { values, primal, dual } = move;
    let gap = 0;
    for (let part = 0; part < values.length; part++) {
      gap += (below.price[part] + dual * move.below[part]) * (below.room[part] + primal * values[part]);
      gap += (above.price[part] + dual * move.above[part]) * (above.room[part] - primal * values[part]);
    }
    return gap;
  }

  /** Aims at one product for all, allowing for the curvature that a trial direction shows, unless it could hardly be followed. */
  private aimPast(trial: Direction, aim: number): void {
    const { values } = trial;
    const share = Math.min(1, 100 * trial.primal * trial.dual);
    for (let part = 0; part < values.length; part++) {
      this.below.aim[part] = aim - share * values[part] * trial.below[part];
      this.above.aim[part] = aim + share * values[part] * trial.above[part];
    }
  }

  private advance(move: Direction): void {
    const { values, below, above, prices } = this;
    const [primal, dual] = [0.99 * move.primal, 0.99 * move.dual];
    for (let part = 0; part < values.length; part++) {
      values[part] += primal * move.values[part];
      below.price[part] += dual * move.below[part];
      above.price[part] += dual * move.above[part];
    }
    for (let level = 0; level < prices.length; level++) prices[level] += dual * move.prices[level];
  }

  basis(): Basis {
    const { firstRow, lower, upper, values, below, above, layout } = this;
    const statuses = new Int8Array(values.length);
    for (let part = 0; part < values.length; part++) {
      const isFixed = lower[part] === upper[part] && (part < firstRow || this.turns[part - firstRow] > 0);
      if (isFixed || below.price[part] > BINDS * Math.abs(values[part] - lower[part])) statuses[part] = AT_LOWER;
      else statuses[part] = above.price[part] > BINDS * Math.abs(upper[part] - values[part]) ? AT_UPPER : BASIC;
    }
    return {
      shape: layout.program.shape,
      columnStatus: statuses.slice(0, firstRow),
      rowStatus: statuses.slice(firstRow),
      values: values.slice(0, firstRow).map((value) => value * layout.scale.amount),
      duals: Float64Array.from(
        layout.ofRow,
        (level, row) => (-this.prices[level] * layout.scale.cost) / layout.scale.row(row),
      ),
    };
  }
}
