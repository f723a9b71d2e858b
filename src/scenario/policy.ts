import { memo } from '../base/memo';
import { groupBy } from '../base/series';
import { isEverOn, stepIn, type Steps } from '../base/steps';

export const POLICY_MEASURES = ['nii', 'eve'] as const;
export type PolicyMeasure = (typeof POLICY_MEASURES)[number];

/** A limit of the bank's own rate policy is a setting with a key such as `policy:+200:nii`. null is off. */
export type PolicyKey = `policy:${string}:${PolicyMeasure}`;
/** Typed as loosely as steps are, so that any record of settings fits; `numberIn` reads one. */
export type Policy = Partial<Record<PolicyKey, number | string | null>>;

export interface PolicyCell {
  key: PolicyKey;
  /** The parallel shock. */
  bp: number;
  measure: PolicyMeasure;
}

/** The shocks that are measured whether or not they have a limit. */
export const USUAL_SHOCKS = [400, 300, 200, 100, -100, -200, -300, -400];

export const LARGEST_SHOCK = 5000;

/** Below this, a shock on the Policy sheet was meant in percent. */
export const SMALLEST_ON_SHEET = 5;

/** The columns of the Policy sheet. */
export const POLICY_HEADERS = ['shock_bp', 'max_nii_fall', 'max_eve_fall'] as const;

/** "+200", as keys and the JSON have it. */
export const shockKey = (bp: number): string => `${bp > 0 ? '+' : ''}${bp}`;

/** "−200 bp" */
export const shockText = (bp: number): string => `${bp > 0 ? '+' : '−'}${Math.abs(bp)} bp`;

export const policyKey = (bp: number, measure: PolicyMeasure): PolicyKey => `policy:${shockKey(bp)}:${measure}`;

export const policyLabel = ({ bp, measure }: PolicyCell): string => `${measure.toUpperCase()} fall at ${shockText(bp)}`;

/** Limits in groups to be named as one: those of the policy by what they measure, and any other alone. */
export const byPolicyMeasure = <Item extends { key: string }>(items: Item[]): Item[][] => [
  ...groupBy(items, ({ key }) => policyCellNamed(key)?.measure ?? key).values(),
];

/** The cell that a name stands for, however its sign and letters are written. */
export function policyCellNamed(name: string): PolicyCell | null {
  const [, size, measure] = /^policy:\s*([-+−]?\d+(?:\.\d+)?)\s*(?:bp)?:\s*(nii|eve)$/i.exec(name.trim()) ?? [];
  const bp = Number(size?.replace('−', '-'));
  if (!(Math.abs(bp) >= 1 && Math.abs(bp) <= LARGEST_SHOCK)) return null;
  const cell = { bp, measure: measure.toLowerCase() as PolicyMeasure };
  return { ...cell, key: policyKey(cell.bp, cell.measure) };
}

export const isPolicyKey = (key: string): key is PolicyKey =>
  key.startsWith('policy:') && policyCellNamed(key)?.key === key;

/** Every price of every step asks, so each list of keys is read once. */
const cellsNamed = memo((keys: string): readonly PolicyCell[] =>
  [...new Set(keys.split('\n').map((key) => stepIn(key)?.of ?? key))]
    .flatMap((key) => policyCellNamed(key) ?? [])
    .toSorted((a, b) => b.measure.localeCompare(a.measure) || b.bp - a.bp),
);

/** The cells that the settings name, on or off: NII first, and from the highest shock down. */
export const policyCellsIn = (settings: object): readonly PolicyCell[] =>
  cellsNamed(
    Object.keys(settings)
      .filter((key) => key.startsWith('policy:'))
      .join('\n'),
  );

/** The usual shocks and the policy's own, from the highest down. */
export const policyShocks = (settings: object): number[] =>
  [...new Set([...USUAL_SHOCKS, ...policyCellsIn(settings).map(({ bp }) => bp)])].toSorted((a, b) => b - a);

/** The keys of the limits that are on in any month. */
export const policyInForce = (settings: Steps & { horizon: number }): PolicyKey[] =>
  policyCellsIn(settings).flatMap(({ key }) => (isEverOn(settings, key) ? key : []));
