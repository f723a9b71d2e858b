import { groupBy, series, sumOf } from '../../base/series';
import { openingOf, type Aggregate, type Cohort, type Contracts } from '../../portfolio/portfolio';

export interface Contract {
  amount: number;
  rate: number;
  /** The month of its last payment; null with no maturity. */
  months: number | null;
  repayment: Aggregate['repayment'];
  /** Months between instalments. */
  period: number;
  /** The month of its first reset; null where it is the product's, or there is none. */
  reset: number | null;
}

/** What is repaid in each month, and the annual interest that ends with it. Index 0 holds what is never repaid. */
interface Repayments {
  principal: Float64Array;
  income: Float64Array;
  /** The same for equal monthly instalments, each entered once, at its last month. */
  levelPrincipal: Float64Array;
  levelIncome: Float64Array;
}

function longer(values: Float64Array | undefined, length: number): Float64Array {
  const grown = new Float64Array(length);
  grown.set(values ?? []);
  return grown;
}

/** What is left after each month. */
function leftOf(repaid: Float64Array, level: Float64Array): number[] {
  const balances = series(repaid.length, () => repaid[0]);
  let instalments = 0;
  for (let t = repaid.length - 1; t > 0; t--) {
    instalments += level[t];
    balances[t - 1] = balances[t] + repaid[t] + instalments;
  }
  return balances;
}

/** Adds up contracts one at a time, and keeps none of them. */
export class ContractSums {
  count = 0;
  amount = 0;
  private readonly byReset = new Map<number | null, Repayments>();

  add({ amount, rate, months, repayment, period, reset }: Contract): void {
    const last = months ?? 0;
    const { principal, income, levelPrincipal, levelIncome } = this.repayments(reset, last + 1);
    const instalments = last === 0 || repayment === 'AtMaturity' ? 1 : Math.ceil(last / period);
    const interest = repayment === 'Annuity' ? (period / 12) * rate : 0;
    // An annuity's principal grows by its interest from one instalment to the next.
    let repaid =
      interest === 0 ? amount / instalments : (amount * interest) / Math.expm1(instalments * Math.log1p(interest));
    if (interest === 0 && period === 1 && instalments > 1) {
      levelPrincipal[last] += repaid;
      levelIncome[last] += repaid * rate;
    } else {
      for (let month = last - (instalments - 1) * period; month <= last; month += period, repaid *= 1 + interest) {
        principal[month] += repaid;
        income[month] += repaid * rate;
      }
    }
    this.count++;
    this.amount += amount;
  }

  /** `resetOf` may move a cohort, once the product's own terms are known. */
  cohorts(resetOf = (reset: number | null) => reset): Cohort[] {
    return joinedCohorts(
      [...this.byReset].map(([reset, sums]) => ({
        reset: resetOf(reset),
        balance: leftOf(sums.principal, sums.levelPrincipal),
        income: leftOf(sums.income, sums.levelIncome),
      })),
    );
  }

  private repayments(reset: number | null, length: number): Repayments {
    const known = this.byReset.get(reset);
    if (known && known.principal.length >= length) return known;
    const grown = {
      principal: longer(known?.principal, length),
      income: longer(known?.income, length),
      levelPrincipal: longer(known?.levelPrincipal, length),
      levelIncome: longer(known?.levelIncome, length),
    };
    this.byReset.set(reset, grown);
    return grown;
  }
}

/** One cohort for each month of reset, in order. */
export function joinedCohorts(cohorts: Cohort[]): Cohort[] {
  return [...groupBy(cohorts, ({ reset }) => reset)]
    .map(([reset, same]) => {
      const length = same.reduce((most, { balance }) => Math.max(most, balance.length), 0);
      const added = (key: 'balance' | 'income') =>
        series(length, (t) => sumOf(same, (cohort) => cohort[key][Math.min(t, cohort[key].length - 1)]));
      return { reset, balance: added('balance'), income: added('income') };
    })
    .toSorted((a, b) => (a.reset ?? 0) - (b.reset ?? 0));
}

/** With no reset date, a contract's resets count back from its last payment. */
export const resetBefore = (months: number, period: number): number => ((months - 1) % period) + 1;

export const meanRateOf = (cohorts: Cohort[]): number =>
  sumOf(cohorts, ({ income }) => income[0]) / sumOf(cohorts, ({ balance }) => balance[0]) || 0;

/** The row with these contracts as its opening stock. */
export function withContracts(aggregate: Aggregate, contracts: Contracts): Aggregate {
  const { cohorts } = contracts;
  const opening = sumOf(cohorts, ({ balance }) => balance[0]);
  return {
    ...aggregate,
    contracts,
    numbers: { ...aggregate.numbers, opening, ...(opening > 0 && { rate: meanRateOf(cohorts) }) },
  };
}

/** The sum of a row's contracts less the amount that the row gave; null where it gave none. */
export const unreconciled = (aggregate: Aggregate): number | null => {
  const stated = aggregate.contracts?.stated ?? null;
  return stated === null ? null : openingOf(aggregate) - stated;
};
