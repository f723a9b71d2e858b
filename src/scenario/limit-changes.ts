import type { CustomLimit } from '../portfolio/portfolio';
import { limitUnit } from './levers';

/** One custom limit as the analyst changed it. The others stay the workbook's, so next month's can move them. */
export type LimitChange =
  | { kind: 'add'; name: string; limit: CustomLimit }
  | { kind: 'remove'; name: string }
  /** `unit` is what the bounds were typed in. */
  | { kind: 'change'; name: string; parts: Partial<CustomLimit>; unit: ReturnType<typeof limitUnit> };

const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

export function applyLimitChanges(limits: CustomLimit[], changes: LimitChange[]): CustomLimit[] {
  if (changes.length === 0) return limits;
  const kept = limits.flatMap((limit) => {
    const change = changes.find(({ name, kind }) => name === limit.name && kind !== 'add');
    return change?.kind === 'change' ? [{ ...limit, ...change.parts }] : change ? [] : [limit];
  });
  return [...kept, ...changes.flatMap((change) => (change.kind === 'add' ? [change.limit] : []))];
}

/** What turns the workbook's limits into `wanted`. */
export function limitChangesBetween(original: CustomLimit[], wanted: CustomLimit[]): LimitChange[] {
  const added = wanted.filter(({ name }) => original.every((limit) => limit.name !== name));
  const changes = original.flatMap((limit): LimitChange[] => {
    const { name } = limit;
    const isRenamed = (other: CustomLimit) =>
      same(other.group, limit.group) && same(other.relativeTo, limit.relativeTo);
    const now = wanted.find((other) => other.name === name) ?? added.find(isRenamed);
    if (!now) return [{ kind: 'remove', name }];
    if (added.includes(now)) added.splice(added.indexOf(now), 1);
    const parts = Object.entries(now).filter(([part, value]) => !same(value, limit[part as keyof CustomLimit]));
    return parts.length > 0 ? [{ kind: 'change', name, parts: Object.fromEntries(parts), unit: limitUnit(now) }] : [];
  });
  return [...changes, ...added.map((limit) => ({ kind: 'add', name: limit.name, limit }) as const)];
}

/** Later changes win, part by part. */
export function withLaterLimitChanges(earlier: LimitChange[], later: LimitChange[]): LimitChange[] {
  const merged = later.map((change) => {
    const before = earlier.find(({ name }) => name === change.name);
    return change.kind === 'change' && before?.kind === 'change' && before.unit === change.unit
      ? { ...change, parts: { ...before.parts, ...change.parts } }
      : change;
  });
  return [...earlier.filter(({ name }) => later.every((change) => change.name !== name)), ...merged];
}
