import { interpolated } from '../../base/series';
import type { CurvePoint } from '../../portfolio/market';

export type CurveQuotes = 'annual' | 'continuous' | 'par';

/** The continuous zero rate at a tenor in years. */
export type ZeroCurve = (tenor: number) => number;

export function zeroCurveOf(points: CurvePoint[], quotes: CurveQuotes): ZeroCurve {
  const nodes =
    quotes === 'par'
      ? bootstrapped(points)
      : points.map(({ tenor, rate }) => ({ tenor, rate: quotes === 'annual' ? Math.log1p(rate) : rate }));
  const [tenors, rates] = [nodes.map(({ tenor }) => tenor), nodes.map(({ rate }) => rate)];
  return (tenor) => interpolated(tenors, rates, tenor);
}

/** Under six months a par yield is a single payment. From there on, each half-year's bond fixes one more discount factor. */
function bootstrapped(points: CurvePoint[]): CurvePoint[] {
  const [tenors, yields] = [points.map(({ tenor }) => tenor), points.map(({ rate }) => rate)];
  const nodes = points
    .filter(({ tenor }) => tenor < 0.5 - 1e-9)
    .map(({ tenor, rate }) => ({ tenor, rate: 2 * Math.log1p(rate / 2) }));
  let annuity = 0;
  for (let tenor = 0.5; tenor <= tenors[tenors.length - 1] + 1e-9; tenor += 0.5) {
    const coupon = interpolated(tenors, yields, tenor) / 2;
    const discount = (1 - coupon * annuity) / (1 + coupon);
    annuity += discount;
    nodes.push({ tenor, rate: -Math.log(discount) / tenor });
  }
  return nodes;
}
