import type { Model } from '../model/build';
import type { Program } from '../model/program';
import { withLever } from '../scenario/levers';
import { scaleOf, TIE_TOLERANCE, type Optimum } from '../solver/solution';
import { leverSize, leversIn, modelOf } from './models';
import type { Optimised } from './outcome';

/**
 * dNII / d(lever) by the envelope theorem: with the plan and its duals held, nudge the lever and see how the
 * Lagrangian moves. So a limit needs no price formula of its own, whether its setting is a bound or a coefficient.
 */
export function pricesOf(
  { situation, program }: Model,
  configuration: Optimised,
  optimum: Optimum,
): Record<string, number> {
  const { values, duals, reduced } = optimum;
  const scale = scaleOf(program);
  const noise = TIE_TOLERANCE * scale.cost;
  const activity = program.activity(values);
  const sharedRows = program.sharedRowScale.length;
  const lagrangianChange = (nudged: Program, nudgedActivity: Float64Array) => {
    let change = nudged.offset - program.offset;
    for (let j = 0; j < values.length; j++) {
      change += (nudged.cost[j] - program.cost[j]) * values[j];
      if (reduced[j] > noise) change += reduced[j] * (nudged.upper[j] - program.upper[j]);
    }
    for (let row = 0; row < duals.length; row++) {
      if (Math.abs(duals[row]) * scale.row(row) <= noise) continue;
      const moved =
        duals[row] > 0 ? nudged.rowUpper[row] - program.rowUpper[row] : nudged.rowLower[row] - program.rowLower[row];
      change += duals[row] * (moved - (row < sharedRows ? nudgedActivity[row] - activity[row] : 0));
    }
    return change;
  };
  return Object.fromEntries(
    leversIn(situation, configuration).map((lever) => {
      const nudge = 1e-6 * leverSize(lever, situation);
      const nudged = modelOf(withLever(situation, lever.key, lever.value + nudge), configuration).program;
      return [lever.key, lagrangianChange(nudged, nudged.activity(values)) / nudge + 0];
    }),
  );
}
