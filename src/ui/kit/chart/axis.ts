import { useEffect, useState } from 'react';
import { useView } from '../../state/view';

/** From, to and step. */
export type Axis = readonly [number, number, number];

export function roundStep(rough: number): number {
  const unit = 10 ** Math.floor(Math.log10(rough));
  return unit * ([1, 2, 2.5, 5].find((multiple) => multiple * unit >= rough * (1 - 1e-9)) ?? 10);
}

export function niceAxis(least: number, most: number, intervals = 5): Axis {
  if (!(least <= most)) return [0, 1, 0.25];
  // A flat line gets a span, so that rounding noise is not blown up into a shape.
  const spare = Math.max(0, (Math.max(Math.abs(least), Math.abs(most)) || 1) * 0.01 - (most - least)) / 2;
  const step = roundStep((most - least + 2 * spare) / intervals);
  return [Math.floor((least - spare) / step + 1e-6) * step, Math.ceil((most + spare) / step - 1e-6) * step, step];
}

export const ticksOf = ([from, to, step]: Axis): number[] =>
  Array.from(
    { length: Math.round((to - from) / step) + 1 },
    (_, index) => Number((from + index * step).toPrecision(12)) + 0,
  );

/** An axis that holds still during a drag, and moves after it only if the data no longer suits it. */
export function useSteadyAxis(least: number, most: number): Axis {
  const dragging = useView((view) => view.dragging);
  const [axis, setAxis] = useState(() => niceAxis(least, most));
  const [from, to, step] = niceAxis(least, most);
  const suits = from >= axis[0] - 1e-6 * step && to <= axis[1] + 1e-6 * step && to - from > 0.6 * (axis[1] - axis[0]);
  useEffect(() => {
    if (dragging || suits) return undefined;
    // Each chart redraws its axes in a task of its own, so that together they never block the page.
    const timer = setTimeout(() => setAxis([from, to, step]), 30);
    return () => clearTimeout(timer);
  }, [dragging, suits, from, to, step]);
  return axis;
}
