import { reducedCosts } from '../../model/program';
import { provesInfeasible, rescaled } from '../proof';
import type { Basis, Solution } from '../solution';
import { DualSimplex } from './dual';
import type { Layout } from './layout';
import { PrimalSimplex } from './primal';
import { basisAt, valuesAt, vertexAt } from './statuses';
import { AMOUNT_TOLERANCE, Lost, PRICE_TOLERANCE, Walk, type Allowance } from './walk';

const MOST_ROUNDS = 40;
/** So much of the tie-break in the first stage keeps prices from tying, and leaves little for the last. */
const OF_NEARNESS = 1e-7;
/** A shared row with less room than this, in thousandths of the book, is watched at every pivot. */
const NEARLY_BINDING = 1;

/** The simplex method on the blocks, from any start. null where it loses its way, or the plan runs away. */
export function pivotFrom(layout: Layout, start: Basis, settlesTies: boolean, allowance: Allowance): Solution | null {
  try {
    return new Simplex(new Walk(vertexAt(layout, start), allowance)).solve(settlesTies);
  } catch (error) {
    if (error instanceof Lost) return null;
    throw error;
  }
}

class Simplex {
  private readonly walk: Walk;
  private readonly dual: DualSimplex;
  private readonly primal: PrimalSimplex;
  /** The count of pivots when every level was last seen on its piece. */
  private checked = -1;

  constructor(walk: Walk) {
    this.walk = walk;
    this.dual = new DualSimplex(walk);
    this.primal = new PrimalSimplex(walk);
  }

  solve(settlesTies: boolean): Solution | null {
    const { walk } = this;
    const { vertex } = walk;
    const { program } = vertex.layout;
    this.watchNearRows();
    vertex.pieces.aimAtEarnings(OF_NEARNESS);
    const ray = this.optimise(false);
    if (ray) return this.proven(ray);
    vertex.pieces.aimAtEarnings(0);
    const late = this.optimise(true);
    if (late) return this.proven(late);
    const prices = vertex.prices.slice();
    if (settlesTies) {
      vertex.pieces.aimAtNearness(prices);
      if (this.optimise(true)) return null;
    }
    const basis = basisAt(vertex, prices);
    const optimum = { ...basis, reduced: reducedCosts(program, basis.duals), isNearest: settlesTies };
    return { status: 'optimal', optimum, iterations: walk.pivots };
  }

  /** A limit that is missed only by the rounding of the inputs proves nothing, and is left to HiGHS. */
  private proven(ray: Float64Array): Solution | null {
    const { vertex, pivots } = this.walk;
    const { program } = vertex.layout;
    const leansOnBound = (weight: number, row: number) =>
      Number.isFinite((weight > 0 ? program.rowUpper : program.rowLower)[row]);
    const proof = rescaled(
      program,
      basisAt(vertex, ray).duals.map((weight, row) => (leansOnBound(weight, row) ? weight : 0)),
    );
    return provesInfeasible(program, proof) ? { status: 'infeasible', proof, iterations: pivots } : null;
  }

  /**
   * Alternates the two methods: once through, or until fresh figures leave neither anything to do.
   * Returns any prices that show that there is no plan.
   */
  private optimise(isExact: boolean): Float64Array | null {
    const { walk } = this;
    const { vertex } = walk;
    const { layout } = vertex;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      if (this.checked < walk.pivots) {
        const before = walk.pivots;
        this.refineAmounts();
        const ray = this.dual.run();
        if (ray) return ray;
        if (isExact && (walk.pivots > before || this.watchNearRows())) continue;
        if (isExact) this.checked = walk.pivots;
      }
      vertex.pieces.unshift();
      if (!this.primal.run()) {
        if (layout.watched.length === layout.sharedCount) break;
        for (let row = 0; row < layout.sharedCount; row++) layout.watch(row);
        continue;
      }
      if (!isExact) return null;
      if (this.checked < walk.pivots) continue;
      // Prices are refined by corrections, so a large one leaves an error of its own.
      if (walk.correction <= 1e-5 || vertex.refinePrices() <= PRICE_TOLERANCE / 10) return null;
    }
    throw new Lost();
  }

  private refineAmounts(): void {
    const { vertex } = this.walk;
    if (vertex.refineAmounts() > AMOUNT_TOLERANCE && vertex.refineAmounts() > AMOUNT_TOLERANCE) this.walk.recover();
  }

  /** Returns whether any row that was not watched is broken. */
  private watchNearRows(): boolean {
    const { vertex } = this.walk;
    const { layout, amounts } = vertex;
    const { program, firstShared } = layout;
    const activity = program.activity(valuesAt(vertex));
    let isBroken = false;
    for (let row = 0; row < layout.sharedCount; row++) {
      const unit = layout.unitOf(row);
      const room = Math.min(activity[row] - program.rowLower[row], program.rowUpper[row] - activity[row]) / unit;
      if (layout.isWatched[row] || room >= NEARLY_BINDING) continue;
      layout.watch(row);
      amounts[firstShared + row] = activity[row] / unit;
      isBroken ||= room < -AMOUNT_TOLERANCE;
    }
    return isBroken;
  }
}
