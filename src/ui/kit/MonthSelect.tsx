import { monthLabel } from '../../base/calendar';
import { series } from '../../base/series';
import { useDated, useSetting } from '../state/project';
import { Select } from './Select';

interface Props {
  label: string;
  quiet?: boolean;
  /** From 1. */
  value: number;
  /** Months that cannot be chosen. */
  taken?: number[];
  onChange: (month: number) => void;
}

export function MonthSelect({ label, quiet, value, taken = [], onChange }: Props) {
  const [dated, horizon] = [useDated(), useSetting('horizon')];
  const months = series(Math.max(horizon, value), (t) => t + 1).filter(
    (month) => month === value || !taken.includes(month),
  );
  return (
    <Select<string>
      {...{ label, quiet }}
      value={String(value)}
      options={months.map((month) => [String(month), monthLabel(month, dated)] as const)}
      onChange={(month) => onChange(Number(month))}
    />
  );
}
