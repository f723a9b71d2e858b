import { useState } from 'react';
import { monthLabel } from '../../base/calendar';
import { series } from '../../base/series';
import { useDated } from '../state/project';
import { Select } from './Select';

/** One month, from 1, or 0 for all of them; and the list that picks it. */
export function useMonthChoice(label: string, horizon: number) {
  const [chosen, setChosen] = useState(0);
  const dated = useDated();
  const month = chosen <= horizon ? chosen : 0;
  const options = series(horizon + 1, (one) => [String(one), one ? monthLabel(one, dated) : 'All months'] as const);
  const picker = (
    <Select<string>
      label={label}
      value={String(month)}
      options={options}
      onChange={(value) => setChosen(Number(value))}
    />
  );
  return { month, picker };
}
