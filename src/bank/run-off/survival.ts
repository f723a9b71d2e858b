import { series } from '../../base/series';
import { maturityOf, periodOf, valueAt, type Aggregate } from '../../portfolio/portfolio';

/** The share of a booking still outstanding at each age from 0 to `ages` − 1. */
export function survivalCurve(aggregate: Aggregate, ages: number): number[] {
  const maturity = maturityOf(aggregate);
  const contractual = contractualSurvival(aggregate, maturity);
  const kept = 1 - (aggregate.numbers.prepayment ?? 0);
  return series(ages, (age) =>
    maturity > 0 && age >= maturity ? 0 : contractual(age) * (kept === 1 ? 1 : kept ** (age / 12)),
  );
}

function contractualSurvival(aggregate: Aggregate, maturity: number): (age: number) => number {
  if (maturity === 0) return () => 1;
  const period = periodOf(aggregate);
  const instalments = Math.ceil(maturity / period);
  const linear = (age: number) => 1 - Math.floor(age / period) / instalments;
  switch (aggregate.repayment) {
    case 'AtMaturity':
      return () => 1;
    case 'LinearAmortization':
      return linear;
    case 'Annuity': {
      const rate = valueAt(aggregate, 'new_rate', 0) ?? aggregate.numbers.rate ?? 0;
      // expm1 and log1p keep rates near zero exact.
      const grown = (payments: number) => Math.expm1(payments * Math.log1p((period / 12) * rate));
      return rate === 0 ? linear : (age) => 1 - grown(Math.floor(age / period)) / grown(instalments);
    }
    case 'Schedule': {
      const left = [1];
      for (const share of aggregate.monthly.repay ?? []) left.push(left[left.length - 1] - (share ?? 0));
      return (age) => Math.max(0, left[Math.min(age, left.length - 1)]);
    }
  }
}
