import { upperBoundAt } from '../../bank/bank';
import { concessionRange } from '../../bank/profit/concessions';
import { costRateOf } from '../../bank/profit/profit';
import { series } from '../../base/series';
import { decisionsOf, gathered } from '../../model/decisions';
import { CHARGES, type Charge } from '../../model/limit';
import { withLever } from '../../scenario/levers';
import type { Situation } from '../../scenario/situation';
import { scaleOf, TIE_TOLERANCE } from '../../solver/solution';
import { leversIn, leverSize } from '../solving/models';
import type { Optimised } from '../solving/outcome';
import type { Planner, Solved } from '../solving/planner';

/**
 * What one more unit of new business adds to the objective, by cause, as aggregates × months. `rate` less `costs` and the charges is
 * `net`, the reduced cost. Dividing by `years` turns any of them into an annual rate.
 */
export type Reasons = Record<Charge | 'rate' | 'costs' | 'net' | 'years', Float64Array>;

export function reasonsOf({ model, optimum, result: { plan } }: Solved): Reasons | null {
  if (!optimum || !plan) return null;
  const { program, sharedRows, situation } = model;
  const decisions = decisionsOf(situation);
  const { cell, months, step, count } = decisions;
  const { bank, settings } = situation;
  const cellsOf = (j: number) => series(months[j], (at) => cell[j] + at);
  const noise = TIE_TOLERANCE * scaleOf(program).cost;
  // With price steps, the margin is that of the step in which the last unit falls.
  const isMarginal = (j: number) => step[j] === 0 || optimum.values[j] > 0;
  const byCell = (byColumn: Float64Array) => {
    const cells = new Float64Array(situation.bank.years.length);
    for (let j = 0; j < count; j++) {
      if (!isMarginal(j)) continue;
      // The months of a period share its figure, so that each shows the same annual rate.
      const years = gathered(decisions, j, (at) => bank.years[at]);
      for (let at = cell[j]; at < cell[j] + months[j]; at++) cells[at] = byColumn[j] * (bank.years[at] / years);
    }
    return cells;
  };
  const chargeOf = (charge: Charge) =>
    byCell(
      program.charges(
        optimum.duals.map((dual, row) => ((sharedRows[row]?.limit.charge ?? 'other') === charge ? dual : 0)),
      ),
    );
  const costs = bank.years.map((years, at) =>
    settings.objective === 'profit' ? years * costRateOf(bank.aggregates[Math.floor(at / bank.horizon)]) : 0,
  );
  const rate = byCell(program.cost).map((earned, at) => earned + costs[at]);
  const net = byCell(optimum.reduced.map((value) => (Math.abs(value) > noise ? value : 0)));
  const isAtBound = (at: number) =>
    Math.abs(plan.newBusiness[at] - (net[at] > 0 ? upperBoundAt(bank, at, settings.growth_scale) : bank.lower[at])) <=
    1e-10 * bank.size;
  const isAtPriceBound = (at: number) => {
    const k = Math.floor(at / bank.horizon);
    if (!plan.rateChange || !bank.responses.has(k)) return false;
    const end = concessionRange(bank, situation.market, k, at % bank.horizon)[net[at] > 0 ? 1 : 0];
    return Math.abs(end + bank.sign[k] * plan.rateChange[at]) <= 1e-9;
  };
  for (let j = 0; j < count; j++) {
    if (step[j] > 0 || cellsOf(j).some((at) => isAtBound(at) || isAtPriceBound(at))) continue;
    // Held between two price steps and not by a bound: the rate at the margin is the one that breaks even.
    for (const at of cellsOf(j)) [rate[at], net[at]] = [rate[at] - net[at], 0];
  }
  const charges = Object.fromEntries(CHARGES.map((charge) => [charge, chargeOf(charge)])) as Record<
    Charge,
    Float64Array
  >;
  return { ...charges, rate, costs, net, years: bank.years };
}

export interface BoundWorth {
  k: number;
  side: 'upper' | 'lower';
  months: number[];
  /** NII gained per unit by which the bound is lifted in each of those months. */
  worth: number;
  /** The same as an annual rate. */
  margin: number;
}

/** The bounds that hold the plan back, the most costly first. */
export function boundsWorthLifting(
  {
    model: {
      situation: { bank, settings },
    },
    result: { plan },
  }: Solved,
  { net, years }: Reasons,
): BoundWorth[] {
  // A priced row may be held by the range of its price, which no bound would lift.
  const isHeldByPrice = (k: number, cell: number, side: BoundWorth['side']) => {
    const bound = side === 'upper' ? upperBoundAt(bank, cell, settings.growth_scale) : bank.lower[cell];
    return bank.responses.has(k) && Math.abs((plan?.newBusiness[cell] ?? bound) - bound) > 1e-10 * bank.size;
  };
  const found = bank.movers.flatMap((k) =>
    (['upper', 'lower'] as const).flatMap((side) => {
      const entry = { k, side, months: [] as number[], worth: 0, margin: 0 };
      let span = 0;
      for (let t = 0, cell = k * bank.horizon; t < bank.horizon; t++, cell++) {
        const gain = side === 'upper' ? net[cell] : -net[cell];
        if (gain <= 0 || isHeldByPrice(k, cell, side)) continue;
        entry.months.push(t + 1);
        entry.worth += gain;
        span += years[cell];
      }
      return span > 0 ? [{ ...entry, margin: entry.worth / span }] : [];
    }),
  );
  return found.toSorted((a, b) => b.worth - a.worth);
}

/** A lever's price just below and just above its value; null where that side has no plan or is out of range. */
export interface Kink {
  down: number | null;
  up: number | null;
  /** The mean price over the step that is quoted, where the price at the margin does not last for it. */
  overStep?: number;
}

/** What a lever's one price would hide: that it differs by direction, or that a `step` up has another, or no plan. */
export function kinkOf(
  planner: Planner,
  situation: Situation,
  configuration: Optimised,
  key: string,
  objective: number,
  step: number,
): Kink | null {
  const lever = leversIn(situation, configuration).find((one) => one.key === key);
  if (!lever) return null;
  const nudge = 1e-5 * leverSize(lever, situation);
  if (lever.value - nudge < lever.range[0] || lever.value + nudge > lever.range[1]) return null;
  const priceOver = (move: number) => {
    const { plan } = planner.probe(withLever(situation, key, lever.value + move), configuration);
    return plan ? (plan.objective - objective) / move : null;
  };
  const [down, up] = [-nudge, nudge].map(priceOver);
  if (down === null || up === null) return { down, up };
  const scale = Math.max(Math.abs(objective), 1e-3 * situation.bank.size);
  // Settling ties gives up a little of the objective, which the nudges find again.
  const noise = (1e-9 * scale) / nudge;
  const isAsked = (lever.relax === -1 || Math.abs(up) > noise) && lever.value + step <= lever.range[1];
  const overStep = isAsked ? priceOver(step) : up;
  if (overStep === null) return { down, up: null };
  const differ = (a: number, b: number, share: number) =>
    Math.abs(a - b) > share * Math.max(Math.abs(a), Math.abs(b)) + noise;
  if (differ(up, down, 0.02)) return { down, up };
  return differ(up, overStep, 0.5) ? { down, up, overStep } : null;
}
