import { dateText } from '../base/calendar';
import { groupText } from '../portfolio/groups';
import type { CustomLimit } from '../portfolio/portfolio';
import { limitUnit } from '../scenario/levers';
import {
  CHOICE_SETTINGS,
  isNumberSetting,
  NUMBER_SETTINGS,
  type SettingKey,
  type Settings,
} from '../scenario/settings';
import { inUnit, NONE, type Money } from './format';

export function settingText(key: SettingKey, settings: Settings, money: Money): string {
  if (key === 'as_of' && settings.as_of) return dateText(settings.as_of);
  if (!isNumberSetting(key)) return CHOICE_SETTINGS[key].choices?.[settings[key] ?? ''] ?? settings[key] ?? NONE;
  return settings[key] === null ? 'Off' : inUnit(settings[key], NUMBER_SETTINGS[key].unit, money, true);
}

/** "Group=Loans over Group=Deposits: at most 105.0%" */
export function customLimitText(limit: CustomLimit, money: Money): string {
  const weighted = (group: CustomLimit['group'], weight: string | null) =>
    groupText(group) + (weight ? ` × ${weight}` : '');
  const text = (value: number) => inUnit(value, limitUnit(limit), money, true);
  const bounds = [
    limit.min !== null && `at least ${text(limit.min)}`,
    limit.max !== null && `at most ${text(limit.max)}`,
  ];
  const over = limit.relativeTo ? ` over ${weighted(limit.relativeTo, limit.relativeWeight)}` : '';
  return `${weighted(limit.group, limit.weight)}${over}: ${bounds.filter(Boolean).join(', ') || 'off'}`;
}
