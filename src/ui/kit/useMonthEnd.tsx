import { useState } from 'react';
import { monthLabel, monthLabels } from '../../base/calendar';
import { clamp } from '../../base/series';
import type { Settings } from '../../scenario/settings';
import { Select } from './Select';

/** A month end, or 0 for today; and the list that picks it. */
export function useMonthEnd(settings: Settings, hasToday = true) {
  const [chosen, setChosen] = useState(0);
  const month = clamp(chosen, hasToday ? 0 : 1, settings.horizon);
  const options = ['Today', ...monthLabels(settings)]
    .map((text, at) => [String(at), text] as const)
    .slice(hasToday ? 0 : 1);
  const picker = (
    <Select<string> label="At" value={String(month)} options={options} onChange={(value) => setChosen(Number(value))} />
  );
  return { month, picker, when: month ? `at the end of ${monthLabel(month, settings)}` : 'today' };
}
