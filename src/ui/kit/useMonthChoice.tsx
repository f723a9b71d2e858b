import { useState } from 'react';
import { series } from '../../base/series';
import { Select } from './Select';

/** One month, from 1, or 0 for all of them; and the list that picks it. */
export function useMonthChoice(label: string, horizon: number) {
  const [chosen, setChosen] = useState(0);
  const month = chosen <= horizon ? chosen : 0;
  const options = series(horizon + 1, (one) => [String(one), one ? `M${one}` : 'All months'] as const);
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
