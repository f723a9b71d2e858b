import { valueOf, type Total, type Volumes } from '../bank/total';
import { volumesOf } from '../bank/what-ifs';
import { sum } from '../base/series';
import { sumOver } from '../base/spans';
import { idleLevels, rowOwner, type Model } from '../model/build';
import { columnTerms } from '../model/column-terms';
import { decisionsOf, newBusinessOf } from '../model/decisions';
import { sumOfTerms, type Limit } from '../model/limit';
import { ruleOf } from '../model/matrix';
import { withLever } from '../scenario/levers';
import type { Situation } from '../scenario/situation';
import { scaleOf, TIE_TOLERANCE, type Optimum } from '../solver/solution';
import { enforcedLimits, leversIn, leverSize } from './models';
import type { Optimised } from './outcome';

/**
 * d(objective) / d(lever) by the envelope theorem: with the plan and its duals held, nudge the lever and see how the
 * Lagrangian moves. So a limit needs no price formula of its own, whether its setting is a bound or a coefficient.
 */
export function pricesOf(
  model: Model,
  configuration: Optimised,
  optimum: Optimum,
  plan: Volumes,
): Record<string, number> {
  const { situation, program } = model;
  const scale = scaleOf(program);
  const noise = TIE_TOLERANCE * scale.cost;
  const priced: number[] = [];
  for (let row = 0; row < optimum.duals.length; row++) {
    if (optimum.duals[row] !== 0 && Math.abs(optimum.duals[row]) * scale.row(row) > noise) priced.push(row);
  }
  const slacksUnder = slackReader(model, priced, optimum, plan);
  const slacks = slacksUnder(situation, model.limits);
  return Object.fromEntries(
    leversIn(situation, configuration).map((lever) => {
      const nudge = 1e-6 * leverSize(lever, situation);
      const nudged = withLever(situation, lever.key, lever.value + nudge);
      const inRows = slacksUnder(nudged, enforcedLimits(nudged, configuration)).map(
        (slack, at) => optimum.duals[priced[at]] * (slack - slacks[at]),
      );
      return [lever.key, (sum(inRows) + changeInColumns(situation, nudged, optimum, noise)) / nudge + 0];
    }),
  );
}

/** For each priced row, its bound less its activity, but for a constant. */
function slackReader(
  model: Model,
  priced: number[],
  { duals, values }: Optimum,
  plan: Volumes,
): (situation: Situation, limits: Limit[]) => number[] {
  const { exposureRow } = model.layout;
  const totals = new Map<Total, number[]>();
  const monthlyValue = (total: Total) => {
    if (!totals.has(total)) totals.set(total, valueOf(total, plan));
    return totals.get(total) ?? [];
  };
  const sharedRows = priced.filter((row) => row < exposureRow).map((row) => ({ row, rule: ruleOf(model.layout, row) }));
  const ownRows = priced.slice(sharedRows.length).map((row) => ({ row, ...rowOwner(model, row) }));
  return (situation, limits) => {
    // A shift moves retained earnings, and with them the balancing row in the months that are not decided.
    const moved =
      decisionsOf(situation) !== decisionsOf(model.situation) &&
      volumesOf(situation.bank, newBusinessOf(situation, values), situation.whatIfs);
    const rules = limits.flatMap(({ rules: own }) => own ?? []);
    const ranges = limits.flatMap(({ aggregateRule: rule }) =>
      rule ? [{ ...rule, idleAt: idleLevels(situation, rule) }] : [],
    );
    const sums: number[][] = [];
    const ofShared = sharedRows.map(({ row, rule }) => {
      const { terms, min = 0, max = 0 } = rules[rule];
      sums[rule] ??= sumOfTerms(terms, moved ? (total) => valueOf(total, moved) : monthlyValue);
      return (duals[row] > 0 ? max : min) - sumOver(sums[rule], model.sharedRows[row].span);
    });
    const ofOwn = ownRows.map(({ row, k, month, on }) => {
      let bound = duals[row] > 0 ? Infinity : -Infinity;
      for (const rule of ranges) {
        if (rule.on !== on) continue;
        const own = rule.range(k)[duals[row] > 0 ? 1 : 0] - rule.idleAt(k, month - 1);
        bound = duals[row] > 0 ? Math.min(bound, own) : Math.max(bound, own);
      }
      return bound;
    });
    return [...ofShared, ...ofOwn];
  };
}

function changeInColumns(situation: Situation, nudged: Situation, { values, reduced }: Optimum, noise: number): number {
  const [before, after] = [columnTerms(situation), columnTerms(nudged)];
  let change = after.offset - before.offset;
  for (let j = 0; j < values.length && before !== after; j++) {
    change += (after.cost[j] - before.cost[j]) * values[j];
    if (reduced[j] > noise) change += reduced[j] * (after.upper[j] - before.upper[j]);
  }
  return change;
}
