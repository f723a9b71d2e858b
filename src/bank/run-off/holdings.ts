import { series } from '../../base/series';
import { maturityOf, openingOf, type Aggregate } from '../../portfolio/portfolio';
import type { AgedWeights } from '../total';
import type { StockProfile } from './run-off';
import { survivalCurve } from './survival';

/** A holding's balance some months on: the opening stock, or one month's booking. */
export type Balances = (months: number) => number;

/** How one aggregate's holdings run off, inside the horizon and after it. */
export interface Holdings {
  /** The opening stock at each month end, from today. */
  stock: Balances;
  /** A unit booked, by its age. */
  booking: Balances;
  /** Whether anything is ever due. */
  matures: boolean;
  /** What prepayment leaves of a balance in a year. */
  kept: number;
}

/** Past the end of the list, its last value holds. */
export const lasting =
  (values: ArrayLike<number>): Balances =>
  (at) =>
    values[Math.min(at, values.length - 1)];

/** `stock` is what is left at each month end of the horizon. */
export function holdingsOf(aggregate: Aggregate, stock: ArrayLike<number>, profile: StockProfile): Holdings {
  const horizon = stock.length;
  const maturity = maturityOf(aggregate);
  const survival = survivalCurve(aggregate, Math.max(maturity, horizon) + 1);
  const opening = openingOf(aggregate);
  // Seasoned stock is of every age at once.
  const shape = survival.slice();
  if (profile === 'seasoned' && maturity > 0)
    for (let age = shape.length - 2; age >= 0; age--) shape[age] += shape[age + 1];
  const after = (t: number) => (shape[horizon] > 0 ? (stock[horizon - 1] * shape[t]) / shape[horizon] : 0);
  const path = series(shape.length, (t) => (t === 0 ? opening : t <= horizon ? stock[t - 1] : after(t)));
  return {
    stock: lasting(maturity > 0 ? [...path, 0] : path),
    booking: lasting(survival),
    matures: maturity > 0,
    kept: 1 - (aggregate.numbers.prepayment ?? 0),
  };
}

/** What contracts make due within some months. Prepayment is the customer's choice, so it is taken out again. */
export function dueWithin(balances: Balances, months: number, kept: number): number {
  const left = balances(months);
  return balances(0) - (left === 0 ? 0 : left / kept ** (months / 12));
}

/** An aggregate's weights in a figure that values each holding by its later balances. `t` is the month end, from 0 for today. */
export function weighHoldings(
  { stock, booking }: Holdings,
  horizon: number,
  value: (balances: Balances, t: number) => number,
  variesByMonth = false,
): AgedWeights {
  const stride = variesByMonth ? horizon : 0;
  const byAge = new Float64Array(variesByMonth ? horizon * horizon : horizon);
  for (let r = 0; r < (variesByMonth ? horizon : 1); r++) {
    for (let age = 0; r + age < horizon; age++) byAge[r * stride + age] = value((j) => booking(age + j), r + age + 1);
  }
  return { byAge, stride, stock: Float64Array.from({ length: horizon + 1 }, (_, t) => value((j) => stock(t + j), t)) };
}
