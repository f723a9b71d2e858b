import { series } from '../../base/series';
import { valueAt, type Aggregate, type ElseColumn, type Portfolio } from '../../portfolio/portfolio';
import { isEmpty, totalOf, type Dimensions } from '../total';
import type { Liquidity } from './liquidity';

const HAIRCUTS = { '1': 0, '2A': 0.15, '2B': 0.5 };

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
