import { BASE_KEYS } from './columns';
import { hasValue, openingOf, valueAt, type Aggregate, type ElseColumn, type Portfolio } from './portfolio';
import { series, sum } from './series';
import { isEmpty, negated, totalOf, valueOf, type Dimensions, type Total, type Volumes } from './total';

export type LiquidityBasis = 'new_business' | 'exposure';
export type BaseKey = (typeof BASE_KEYS)[number];

export type Liquidity = { asf: Total; rsf: Total; hasLcr: boolean; hasNsfr: boolean } & (
  | { method: 'calibrated'; basis: LiquidityBasis; hqla: Total; netOutflows: Total }
  | { method: 'factors'; level1: Total; level2A: Total; level2B: Total; outflows: Total; inflows: Total }
);

/** Basel: Level 2B is at most 15% of HQLA, Level 2 at most 40%, and inflows offset at most 75% of outflows. */
export const LCR_CAPS = { level2B: 0.15, level2: 0.4, inflows: 0.75 };

const HAIRCUTS = { '1': 0, '2A': 0.15, '2B': 0.5 };

export const REST_OF: Record<BaseKey, ElseColumn> = {
  buffer_base: 'Else_N',
  den_base: 'Else_D',
  asf_base: 'Else_ASF',
  rsf_base: 'Else_RSF',
};

export const isCalibrated = ({ columns }: Portfolio): boolean =>
  columns.some(({ key }) => (BASE_KEYS as readonly string[]).includes(key));

export const haircutOf = ({ numbers, hqlaLevel }: Aggregate): number => numbers.haircut ?? HAIRCUTS[hqlaLevel ?? '1'];

export const factorOf = (aggregate: Aggregate, key: 'outflow' | 'inflow' | 'asf' | 'rsf', t: number): number =>
  valueAt(aggregate, key, t) ?? (key === 'asf' && aggregate.side === 'Equity' ? 1 : 0);

export function factorLiquidity({ aggregates, rest }: Portfolio, size: Dimensions): Liquidity {
  const restOf = (column: ElseColumn) => series(size.horizon, (t) => Math.abs(rest[column]?.[t] ?? 0));
  const level = (name: Aggregate['hqlaLevel'], constant?: number[]) =>
    totalOf(size, (k) => (aggregates[k].hqlaLevel === name ? 1 - haircutOf(aggregates[k]) : 0), constant);
  const factor = (key: Parameters<typeof factorOf>[1], constant?: number[]) =>
    totalOf(size, (k, t) => factorOf(aggregates[k], key, t), constant);
  const outflows = factor('outflow', restOf('Else_D'));
  const rsf = factor('rsf', restOf('Else_RSF'));
  return {
    method: 'factors',
    level1: level('1', restOf('Else_N')),
    level2A: level('2A'),
    level2B: level('2B'),
    outflows,
    inflows: factor('inflow'),
    asf: factor('asf', restOf('Else_ASF')),
    rsf,
    hasLcr: !isEmpty(outflows),
    hasNsfr: !isEmpty(rsf),
  };
}

/** The volume that a row's base amounts were measured on, by month. */
export const calibrationVolume = (aggregate: Aggregate, baseline: ArrayLike<number>, basis: LiquidityBasis): number[] =>
  series(
    baseline.length,
    (t) => valueAt(aggregate, 'val_base', t) ?? (basis === 'exposure' ? openingOf(aggregate) : baseline[t]),
  );

/** A row's share of one calibrated total is weight × volume + constant, by month. */
export function calibrate(aggregate: Aggregate, key: BaseKey, volume: number[]) {
  const base = series(volume.length, (t) => (hasValue(aggregate, key) ? (valueAt(aggregate, key, t) ?? 0) : 0));
  const measured = sum(volume);
  const typical = measured === 0 ? 0 : sum(base.filter((_, t) => volume[t] !== 0)) / measured;
  return {
    weight: base.map((amount, t) => (volume[t] === 0 ? typical : amount / volume[t])),
    constant: base.map((amount, t) => (volume[t] === 0 ? amount : 0)),
  };
}

export function calibratedLiquidity(
  { aggregates, rest }: Portfolio,
  size: Dimensions,
  baseline: Volumes,
  basis: LiquidityBasis,
): Liquidity {
  const { horizon } = size;
  const volumes = aggregates.map((aggregate, k) =>
    calibrationVolume(aggregate, baseline.newBusiness.subarray(k * horizon, (k + 1) * horizon), basis),
  );
  const [hqla, netOutflows, asf, rsf] = BASE_KEYS.map((key) => {
    const constant = series(horizon, (t) => rest[REST_OF[key]]?.[t] ?? 0);
    const weights = aggregates.map((aggregate, k) => {
      const share = calibrate(aggregate, key, volumes[k]);
      share.constant.forEach((amount, t) => (constant[t] += amount));
      return share.weight;
    });
    const total = totalOf(size, (k, t) => weights[k][t], constant, basis === 'exposure' ? 'exposure' : 'newBusiness');
    // The thesis's Lemma 3.1: outflows and stable funding may come with either sign.
    return sum(valueOf(total, baseline)) < 0 ? negated(total) : total;
  });
  const has = { hasLcr: !isEmpty(netOutflows), hasNsfr: !isEmpty(rsf) };
  return { method: 'calibrated', basis, hqla, netOutflows, asf, rsf, ...has };
}

/** The LCR's numerator and denominator, by month. */
export function coverage(liquidity: Liquidity, volumes: Volumes): { hqla: number[]; netOutflows: number[] } {
  const value = (total: Total) => valueOf(total, volumes);
  if (liquidity.method === 'calibrated') {
    return { hqla: value(liquidity.hqla), netOutflows: value(liquidity.netOutflows) };
  }
  const [level2A, level2B, inflows] = [liquidity.level2A, liquidity.level2B, liquidity.inflows].map(value);
  return {
    hqla: value(liquidity.level1).map((level1, t) =>
      Math.min(
        level1 + level2A[t] + level2B[t],
        (level1 + level2A[t]) / (1 - LCR_CAPS.level2B),
        level1 / (1 - LCR_CAPS.level2),
      ),
    ),
    netOutflows: value(liquidity.outflows).map((out, t) => Math.max(out - inflows[t], (1 - LCR_CAPS.inflows) * out)),
  };
}
