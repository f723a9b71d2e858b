import { series } from '../base/series';

/** New business and month-end exposure, each aggregates × months. */
export interface Volumes {
  newBusiness: Float64Array;
  exposure: Float64Array;
}

/** A monthly figure that is a weighted sum over aggregates, such as RWA or stable funding. */
export interface Total {
  on: keyof Volumes;
  /** Aggregates × months. */
  weights: Float64Array;
  /** The aggregates with any weight. */
  members: number[];
  largestWeight: number;
  constant: number[];
}

export interface Dimensions {
  count: number;
  horizon: number;
}

export function totalOf(
  { count, horizon }: Dimensions,
  weightAt: (k: number, t: number) => number,
  constant: number[] = series(horizon, () => 0),
  on: keyof Volumes = 'exposure',
): Total {
  const weights = new Float64Array(count * horizon);
  const members: number[] = [];
  let largestWeight = 0;
  for (let k = 0; k < count; k++) {
    let largest = 0;
    for (let t = 0; t < horizon; t++) {
      const weight = weightAt(k, t);
      weights[k * horizon + t] = weight;
      largest = Math.max(largest, Math.abs(weight));
    }
    if (largest > 0) members.push(k);
    largestWeight = Math.max(largestWeight, largest);
  }
  return { on, weights, members, largestWeight, constant };
}

/** The total without its constant. */
export function weightedSum({ on, weights, members, constant }: Total, volumes: Volumes): number[] {
  const horizon = constant.length;
  const cells = volumes[on];
  const sums = new Float64Array(horizon);
  for (const k of members) {
    for (let t = 0, cell = k * horizon; t < horizon; t++, cell++) sums[t] += weights[cell] * cells[cell];
  }
  return series(horizon, (t) => sums[t]);
}

export const valueOf = (total: Total, volumes: Volumes): number[] =>
  weightedSum(total, volumes).map((value, t) => value + total.constant[t]);

export const isEmpty = (total: Total): boolean =>
  total.members.length === 0 && total.constant.every((value) => value === 0);

export const negated = (total: Total): Total => ({
  ...total,
  weights: total.weights.map((weight) => -weight),
  constant: total.constant.map((value) => -value),
});
