import { usualVolume } from '../bank/profit/response';
import { newRateOf } from '../bank/run-off/run-off';
import { rowOf, series, sum, sumOf } from '../base/series';
import { periodsBy, type Span } from '../base/spans';
import { whyNotPriced } from '../checks/prices';
import type { RateSplit } from '../planner/explaining/rate-splits';
import type { Outcome, Plan } from '../planner/solving/outcome';
import { isDeposit, isWholesale, lineOf } from '../portfolio/lines';
import { isPriced, type Aggregate, type Portfolio } from '../portfolio/portfolio';
import { margin, percent } from './format';

/** The change in price that margins and responses are quoted for. */
const QUOTED = 0.001;

/** What 10 bp more on all the business costs, over the business that it brings. */
const repricingCost = (response: number): number => (QUOTED * (1 + response)) / response;

/** The response at which 10 bp in the client's favour just uses up a margin; null where none is enough. */
const breakEvenResponse = (room: number): number | null => (room > 2 * QUOTED ? QUOTED / (room - QUOTED) : null);

export interface Priceable {
  k: number;
  name: string;
  rate: number;
  costs: number;
  /** Its `volume_per_10bp`, if it is priced. */
  response: number | null;
  /** The response above which a better price for the client pays. */
  breakEven: number | null;
  canBePriced: boolean;
}

function priceable(
  { aggregates }: Portfolio,
  { book }: Outcome,
  { k, rate, costs }: RateSplit,
  room: number | null,
): Priceable {
  const row = aggregates[k];
  // A response takes the place of any price steps.
  const bare = { ...row, numbers: { ...row.numbers, price_step_bp: 0 } };
  const hasClients = isPriced(row) || !['Cash', 'Securities', 'Other assets'].includes(lineOf(row));
  const canBePriced =
    hasClients && !whyNotPriced(bare, k === book.balancing, usualVolume(row, rowOf(book.baseline, k, book.horizon)));
  const response = isPriced(row) ? (row.numbers.volume_per_10bp ?? null) : null;
  return {
    k,
    name: row.id,
    rate,
    costs,
    response,
    canBePriced,
    breakEven: canBePriced && room !== null ? breakEvenResponse(room) : null,
  };
}

export interface FundingCost extends Priceable {
  /** Paying 10 bp more on all of it, over the money that this brings; null with no response. */
  repricing: number | null;
  liquidity: number;
  /** For capital, rate risk and the bank's other limits. */
  otherCharges: number;
  /** All of these; null for a deposit with no response, since its rate alone brings nothing more. */
  marginal: number | null;
}

export interface FundingCosts {
  rows: FundingCost[];
  /** What deposits are set against: the cheapest borrowing that the plan may use, or else what spare money earns. */
  benchmark: { name: string; rate: number; isBorrowing: boolean } | null;
}

/** Clients bring more only for a better price, where a broker or a lender brings it at the going rate. */
const needsPrice = (row: Aggregate) => isPriced(row) || (isDeposit(row) && !isWholesale(row));

/** What one more unit of each kind of funding costs a year. */
export function fundingCosts(portfolio: Portfolio, outcome: Outcome, splits: RateSplit[]): FundingCosts {
  const { aggregates } = portfolio;
  const funding = splits.filter(({ k }) => aggregates[k].side === 'Liability');
  const allIn = ({ rate, costs, charges }: RateSplit) => rate + costs + sum(Object.values(charges));
  const borrowing = funding
    .filter(({ k }) => !needsPrice(aggregates[k]) && outcome.book.optimised[k])
    .toSorted((a, b) => allIn(a) - allIn(b))
    .at(0);
  const cash = splits.find(({ k }) => k === outcome.book.balancing && aggregates[k].side === 'Asset');
  const benchmark = borrowing
    ? { name: aggregates[borrowing.k].id, rate: allIn(borrowing), isBorrowing: true }
    : cash
      ? {
          name: aggregates[cash.k].id,
          rate: cash.rate - cash.costs - sum(Object.values(cash.charges)),
          isBorrowing: false,
        }
      : null;
  const rows = funding.map((split): FundingCost => {
    const row = priceable(portfolio, outcome, split, benchmark && benchmark.rate - allIn(split));
    const repricing = row.response === null ? null : repricingCost(row.response);
    const { liquidity, capital, rates, other } = split.charges;
    const marginal = repricing === null && needsPrice(aggregates[split.k]) ? null : allIn(split) + (repricing ?? 0);
    return { ...row, repricing, liquidity, otherCharges: capital + rates + other, marginal };
  });
  return { rows, benchmark };
}

/** The cheapest way to raise money, beside the cheapest of the other kind. */
export function fundingVerdict({ aggregates }: Portfolio, { rows, benchmark }: FundingCosts): string | null {
  if (!benchmark) return null;
  const other = `${benchmark.isBorrowing ? `The cheapest borrowing open to the plan, ${benchmark.name}, costs` : `Spare money in ${benchmark.name} earns`} ${margin(benchmark.rate)}`;
  const deposits = rows.filter(({ k }) => needsPrice(aggregates[k]));
  const [priced] = deposits
    .filter(({ marginal }) => marginal !== null)
    .toSorted((a, b) => (a.marginal ?? 0) - (b.marginal ?? 0));
  if (priced?.marginal !== undefined && priced.marginal !== null) {
    const pays = priced.marginal < benchmark.rate;
    const instead = benchmark.isBorrowing ? 'borrowing is cheaper' : 'it does not pay';
    const needed = !pays && priced.breakEven ? `, unless 10 bp brings over ${percent(priced.breakEven)} more` : '';
    return `${other}. Paying up costs ${margin(priced.marginal)} at best, on ${priced.name}, so ${pays ? 'it pays' : instead}${needed}.`;
  }
  return deposits.length > 0
    ? `${other}. Paying up beats that only where 10 bp brings more than the break-even response.`
    : `${other}.`;
}

export interface Margin extends Priceable {
  /** Matched-term funding: what an asset's costs, or what a liability's saves. */
  funding: number;
  capital: number;
  liquidity: number;
  otherCharges: number;
  /** What is left of its distance from matched-term funding. */
  left: number;
}

/** Each row's rate taken apart, loans first. Rate risk is no charge here, since matched funding removes it. */
export function marginsOf(portfolio: Portfolio, outcome: Outcome, splits: RateSplit[]): Margin[] {
  const { aggregates } = portfolio;
  const rank = ({ k }: Margin) => (lineOf(aggregates[k]) === 'Loans' ? 0 : aggregates[k].side === 'Asset' ? 1 : 2);

  return splits
    .flatMap((split): Margin[] => {
      const {
        k,
        rate,
        funding,
        costs,
        chargesWithCash: { capital, liquidity, other },
      } = split;
      if (funding === null || k === outcome.book.balancing) return [];
      const left =
        (aggregates[k].side === 'Asset' ? rate - funding : funding - rate) - costs - capital - liquidity - other;
      // Funding breaks even against other funding, in `fundingCosts`.
      const row = priceable(portfolio, outcome, split, aggregates[k].side === 'Asset' ? left : null);
      return [{ ...row, funding, capital, liquidity, otherCharges: other, left }];
    })
    .toSorted((a, b) => rank(a) - rank(b));
}

export const MARGIN_METHOD =
  'New business in the first month of action, a year. The charges are what the limits that bind cost, with the cash that a row takes or brings. What is left is the margin with no rate risk taken.';

export const FUNDING_METHOD =
  "One more unit, a year. A row's response is the share of its volume that 10 bp brings, and repricing is the cost of paying those 10 bp on all of it.";

export interface ChosenRates {
  periods: Span[];
  /** The client's rate at today's price, on today's market, and the plan's change to it by month and by period. */
  rows: { k: number; name: string; today: number; byMonth: number[]; byPeriod: number[] }[];
}

/** The prices that a plan sets, as means over periods of some months. */
export function chosenRates(
  { aggregates }: Portfolio,
  horizon: number,
  { rateChange }: Plan,
  months: number,
): ChosenRates {
  const periods = periodsBy(horizon, months);
  const priced = rateChange ? [...aggregates.keys()].filter((k) => isPriced(aggregates[k])) : [];
  const rows = priced.map((k) => {
    const byMonth = series(horizon, (t) => rateChange?.[k * horizon + t] ?? 0);
    const byPeriod = periods.map(([from, to]) => sumOf(byMonth.slice(from, to), (change) => change) / (to - from));
    return { k, name: aggregates[k].id, today: newRateOf(aggregates[k], 0) ?? 0, byMonth, byPeriod };
  });
  return { periods, rows };
}
