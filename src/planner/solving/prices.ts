import { valueOf, type Total, type Volumes } from '../../bank/total';
import { volumesOf } from '../../bank/what-ifs';
import { memo } from '../../base/memo';
import { groupBy } from '../../base/series';
import { sumOver } from '../../base/spans';
import { idleLevels, rowOwner, type Model } from '../../model/build';
import { columnTerms } from '../../model/column-terms';
import { decisionsOf, newBusinessOf } from '../../model/decisions';
import { sumOfTerms, type AggregateRule } from '../../model/limit';
import { ruleOf } from '../../model/row-layout';
import { restating } from '../../model/registry';
import { plainKey, withLever } from '../../scenario/levers';
import { isPolicyKey } from '../../scenario/policy';
import type { Situation } from '../../scenario/situation';
import { scaleOf, TIE_TOLERANCE, type Optimum } from '../../solver/solution';
import { leversIn, leverSize } from './models';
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
  const isShared = (row: number) => row < model.layout.exposureRow;
  const inShared = sharedRowsPart(model, priced.filter(isShared), optimum, plan);
  const inOwn = ownRowsPart(
    model,
    priced.filter((row) => !isShared(row)),
    optimum,
  );
  const binding = new Set(priced.filter(isShared).map((row) => model.sharedRows[row].limit.key));
  return Object.fromEntries(
    leversIn(situation, configuration).map((lever) => {
      // A policy has many levers, and each moves its own limit alone.
      if (isPolicyKey(plainKey(lever.key)) && !binding.has(plainKey(lever.key))) return [lever.key, 0];
      const nudge = 1e-6 * leverSize(lever, situation);
      const nudged = withLever(situation, lever.key, lever.value + nudge);
      const change = inShared(nudged) + inOwn(nudged) + changeInColumns(situation, nudged, optimum, noise);
      return [lever.key, change / nudge + 0];
    }),
  );
}

/** How far some rows move the Lagrangian under a nudge: each one's dual times the change in its bound less its activity. */
type Part = (nudged: Situation) => number;

function sharedRowsPart(model: Model, rows: number[], { duals, values }: Optimum, plan: Volumes): Part {
  const monthlyValue = memo((total: Total) => valueOf(total, plan));
  const places = model.limits.flatMap(({ key, rules = [] }) => rules.map((rule, at) => ({ key, at, rule })));
  const priced = [...groupBy(rows, (row) => ruleOf(model.layout, row))].map(([rule, own]) => ({
    own,
    ...places[rule],
  }));
  const limitsUnder = restating(model.situation, new Set(priced.map(({ key }) => key)));
  const slacksUnder = (situation: Situation) => {
    // A shift moves retained earnings, and with them the balancing row in the months that are not decided.
    const moved =
      decisionsOf(situation) !== decisionsOf(model.situation) &&
      volumesOf(situation.bank, newBusinessOf(situation, values), situation.whatIfs);
    const limits = limitsUnder(situation);
    const slacks: number[] = [];
    for (const { key, at, rule, own } of priced) {
      const { terms, min = 0, max = 0 } = limits.find((limit) => limit.key === key)?.rules?.[at] ?? rule;
      const sums = sumOfTerms(terms, moved ? (total) => valueOf(total, moved) : monthlyValue);
      for (const row of own) slacks.push((duals[row] > 0 ? max : min) - sumOver(sums, model.sharedRows[row].span));
    }
    return slacks;
  };
  const before = slacksUnder(model.situation);
  return (nudged) => changeIn(rows, duals, before, slacksUnder(nudged));
}

function ownRowsPart(model: Model, rows: number[], { duals }: Optimum): Part {
  const owners = rows.map((row) => rowOwner(model, row));
  const aggregates = [...new Set(owners.map(({ k }) => k))];
  const keys = new Set(model.limits.filter(({ aggregateRule }) => aggregateRule).map(({ key }) => key));
  const limitsUnder = restating(model.situation, keys);
  const rulesUnder = (situation: Situation) =>
    limitsUnder(situation).flatMap(({ aggregateRule }) => aggregateRule ?? []);
  const boundsUnder = (situation: Situation, rules: AggregateRule[]) => {
    const idle = rules.map((rule) => idleLevels(situation, rule));
    return owners.map(({ k, month, on }, at) => {
      const isUpper = duals[rows[at]] > 0;
      let bound = isUpper ? Infinity : -Infinity;
      for (let rule = 0; rule < rules.length; rule++) {
        if (rules[rule].on !== on) continue;
        const own = rules[rule].range(k)[isUpper ? 1 : 0] - idle[rule](k, month - 1);
        bound = isUpper ? Math.min(bound, own) : Math.max(bound, own);
      }
      return bound;
    });
  };
  const given = rulesUnder(model.situation);
  const before = boundsUnder(model.situation, given);
  const isAsGiven = ({ range }: AggregateRule, at: number) =>
    aggregates.every((k) => range(k)[0] === given[at].range(k)[0] && range(k)[1] === given[at].range(k)[1]);
  return (nudged) => {
    const rules = rulesUnder(nudged);
    // There may be thousands of these rows, and most levers leave them alone.
    if (decisionsOf(nudged) === decisionsOf(model.situation) && rules.every(isAsGiven)) return 0;
    return changeIn(rows, duals, before, boundsUnder(nudged, rules));
  };
}

function changeIn(rows: number[], duals: Float64Array, before: number[], after: number[]): number {
  let change = 0;
  for (let at = 0; at < rows.length; at++) change += duals[rows[at]] * (after[at] - before[at]);
  return change;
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
