import { electedLeverage } from '../portfolio/filing';
import type { Portfolio } from '../portfolio/portfolio';
import { limitLeverKey } from './levers';
import { policyKey, USUAL_SHOCKS } from './policy';
import { LOANS_TO_DEPOSITS } from './starter-limits';

/** Which limits a bank lives by. */
export const RULES = ['basel', 'policy'] as const;
export type Rules = (typeof RULES)[number];

export const LOANS_TO_DEPOSITS_MAX = limitLeverKey(LOANS_TO_DEPOSITS, 'max');

/** What the boards of smaller banks usually set, by lever. NII may fall by 10% to 25%, and EVE by 15% to 45%. */
export const TYPICAL_POLICY: ReadonlyMap<string, number> = new Map([
  ['capital_ratio', 0.105],
  ['leverage_min', 0.08],
  [LOANS_TO_DEPOSITS_MAX, 0.95],
  ['stress_cover_min', 1],
  ...USUAL_SHOCKS.flatMap((bp) => [
    [policyKey(bp, 'nii'), (500 + 5 * Math.abs(bp)) / 1e4] as const,
    [policyKey(bp, 'eve'), (500 + 10 * Math.abs(bp)) / 1e4] as const,
  ]),
]);

/** A filing's capital is its tier 1, which has a lower floor than total capital: 6%, and the buffer of 2.5%. */
const TIER_1_FLOOR = 0.085;

export const typicalPolicyOf = ({ filing }: Pick<Portfolio, 'filing'>): ReadonlyMap<string, number> =>
  filing
    ? new Map([
        ...TYPICAL_POLICY,
        ['capital_ratio', TIER_1_FLOOR],
        ...(filing.facts.electsLeverage ? [['leverage_min', electedLeverage(filing)] as const] : []),
      ])
    : TYPICAL_POLICY;

/** The levers of a typical policy that are still as suggested. Basel's rules have a capital ratio too, and only that. */
export function assumedPolicyIn(assumed: string[] = []): string[] {
  const keys = assumed.filter((key) => TYPICAL_POLICY.has(key));
  return keys.some((key) => key !== 'capital_ratio') ? keys : [];
}
