import { series, sum } from '../../base/series';
import { maturityOf, openingOf, valueAt, type Aggregate } from '../../portfolio/portfolio';
import { survivalCurve } from './survival';

export type StockProfile = 'new' | 'seasoned';

/** What one aggregate does over the horizon if left alone. Every array is by month, or by age, from 0. */
export interface RunOff {
  survival: number[];
  /** New business that keeps the volume constant. */
  baseline: number[];
  /** What is left of the opening amount. */
  stock: number[];
  /** Years of interest inside the horizon on a unit booked in the month. */
  years: number[];
  /** Amount-years of interest on the opening stock in the month. */
  stockYears: number[];
  /** Interest inside the horizon on a unit booked in the month. */
  earning: number[];
  stockInterest: number;
}

export function runOff(aggregate: Aggregate, horizon: number, profile: StockProfile): RunOff {
  const opening = openingOf(aggregate);
  const survival = survivalCurve(aggregate, horizon + 1);
  const baseline = baselineOf(aggregate, survival, horizon, profile);
  const stock = series(horizon, (t) => {
    let replaced = 0;
    for (let r = 0; r <= t; r++) replaced += baseline[r] * survival[t - r];
    return opening - replaced;
  });
  // Business is booked mid-month, so a month accrues on the mean of its opening and closing balance.
  let accrued = 0;
  const years = series(horizon, (age) => (accrued += (survival[age] + (survival[age - 1] ?? 0)) / 24)).toReversed();
  const stockYears = stock.map((left, t) => ((stock[t - 1] ?? opening) + left) / 24);
  const { nii_baseline, rate = 0 } = aggregate.numbers;
  return {
    survival: survival.slice(0, horizon),
    baseline,
    stock,
    years,
    stockYears,
    earning: years.map((span, t) => aggregate.monthly.exp?.[t] ?? (newRateOf(aggregate, t) ?? 0) * span),
    stockInterest: nii_baseline ?? rate * sum(stockYears),
  };
}

/** `Rate` stands in for `new_rate` only where it is also what the stock earns. */
export function newRateOf(aggregate: Aggregate, t: number): number | undefined {
  const { nii_baseline, rate } = aggregate.numbers;
  return valueAt(aggregate, 'new_rate', t) ?? (nii_baseline === undefined ? rate : undefined);
}

function baselineOf(aggregate: Aggregate, survival: number[], horizon: number, profile: StockProfile): number[] {
  const given = aggregate.monthly.baseline;
  if (given) return series(horizon, (t) => given[t] ?? 0);
  const opening = openingOf(aggregate);
  const maturity = maturityOf(aggregate);
  if (profile === 'seasoned' && maturity > 0) {
    const monthly = opening / sum(survivalCurve(aggregate, maturity));
    return series(horizon, () => monthly);
  }
  // Summing repayments, not balances, keeps months without a maturity at exactly 0.
  const repaid = (age: number) => survival[age - 1] - survival[age];
  const baseline: number[] = [];
  for (let t = 0; t < horizon; t++) {
    let maturing = opening * repaid(t + 1);
    for (let r = 0; r < t; r++) maturing += baseline[r] * repaid(t - r);
    baseline.push(maturing);
  }
  return baseline;
}
