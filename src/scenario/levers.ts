import type { CustomLimit } from '../portfolio/portfolio';
import { isNumberSetting, NUMBER_SETTING_KEYS, NUMBER_SETTINGS, type Settings, type Unit } from './settings';

/** What the levers act on. */
export interface Terms {
  settings: Settings;
  limits: CustomLimit[];
}

/** A number that has a price, and can be swept or relaxed: a setting, or a custom limit's bound. */
export interface Lever {
  key: string;
  label: string;
  unit: Unit;
  value: number;
  range: readonly [number, number];
  relax?: 1 | -1;
}

export const limitLeverKey = (name: string, side: 'min' | 'max'): string => `limit:${name}:${side}`;

export const isLimitLever = (key: string): boolean => key.startsWith('limit:');

export function limitUnit({ weight, relativeTo, relativeWeight }: CustomLimit): 'amount' | 'percent' | 'number' {
  if (!relativeTo) return 'amount';
  return weight === relativeWeight ? 'percent' : 'number';
}

/** The levers that are on. */
export function leversOf({ settings, limits }: Terms): Lever[] {
  const levers: Lever[] = [];
  for (const key of NUMBER_SETTING_KEYS) {
    const { label, unit, range, relax, isFact } = NUMBER_SETTINGS[key];
    const value = settings[key];
    if (value !== null && !isFact) levers.push({ key, label, unit, value, range, relax });
  }
  for (const limit of limits) {
    for (const side of ['min', 'max'] as const) {
      const value = limit[side];
      if (value === null) continue;
      levers.push({
        key: limitLeverKey(limit.name, side),
        label: `${limit.name}, ${side === 'min' ? 'minimum' : 'maximum'}`,
        unit: limitUnit(limit),
        value,
        range: side === 'min' ? [-1e24, limit.max ?? 1e24] : [limit.min ?? -1e24, 1e24],
        relax: side === 'min' ? -1 : 1,
      });
    }
  }
  return levers;
}

export function withLever<Subject extends Terms>(subject: Subject, key: string, value: number | null): Subject {
  if (isNumberSetting(key)) return { ...subject, settings: { ...subject.settings, [key]: value } };
  const limits = subject.limits.map((limit) => {
    const side = (['min', 'max'] as const).find((one) => limitLeverKey(limit.name, one) === key);
    return side ? { ...limit, [side]: value } : limit;
  });
  return { ...subject, limits };
}
