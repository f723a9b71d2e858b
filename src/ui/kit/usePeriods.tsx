import { useState } from 'react';
import { Select } from './Select';

const LENGTHS = [
  ['1', 'Month'],
  ['3', 'Quarter'],
  ['12', 'Year'],
] as const;

/** The months in a table's column, and the list that picks them. */
export function usePeriods(standard: number) {
  const [chosen, setChosen] = useState<number | null>(null);
  const months = chosen ?? standard;
  return {
    months,
    picker: (
      <Select<string>
        label="By"
        value={String(months)}
        options={LENGTHS}
        onChange={(value) => setChosen(Number(value))}
      />
    ),
  };
}
