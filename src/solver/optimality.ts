import { reducedCosts, type Program } from '../model/program';
import { scaleOf, TIE_TOLERANCE } from './solution';

export interface Optimality {
  /** Whether every dual and reduced cost leans on a bound that exists. */
  dualSignsHold: boolean;
  /** Σ price × slack. Complementary slackness makes it 0. */
  slackness: number;
  /** The dual objective: no plan earns more. */
  ceiling: number;
}

/** The KKT conditions (thesis 1.4.1), from the duals alone: nothing else that the solver says is trusted. */
export function checkOptimality(program: Program, values: Float64Array, duals: Float64Array): Optimality {
  const scale = scaleOf(program);
  const result = { dualSignsHold: true, slackness: 0, ceiling: program.offset };
  const lean = (
    prices: Float64Array,
    levels: Float64Array,
    lower: Float64Array,
    upper: Float64Array,
    perUnit: (at: number) => number,
  ) => {
    for (let at = 0; at < prices.length; at++) {
      const price = prices[at];
      if (price === 0) continue;
      // Rounding noise times a bound of 1e12 would pass for a gap.
      const isNoise = Math.abs(price) * perUnit(at) <= TIE_TOLERANCE * scale.cost;
      const bound = isNoise ? levels[at] : price > 0 ? upper[at] : lower[at];
      if (!Number.isFinite(bound)) result.dualSignsHold = false;
      result.slackness += Math.abs(price * (bound - levels[at]));
      result.ceiling += price * bound;
    }
  };
  lean(reducedCosts(program, duals), values, program.lower, program.upper, () => 1);
  lean(duals, program.activity(values), program.rowLower, program.rowUpper, scale.row);
  return result;
}
