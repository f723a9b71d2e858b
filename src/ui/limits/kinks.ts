import { useEffect } from 'react';
import { create } from 'zustand';
import { fullest, type Optimised, type Plan } from '../../planner/solving/outcome';
import type { Kink } from '../../planner/explaining/reasons';
import type { Money } from '../../report/format';
import { isMaterial, pricedLevers, priceText, type PricedLever } from '../../report/summary';
import type { Scenario } from '../../scenario/scenario';
import { useBackground } from '../state/background';
import type { Solved } from '../state/results';
import type { Job } from '../state/runs';
import { isLarge } from '../state/size';
import { useView } from '../state/view';

export type Kinks = ReadonlyMap<string, Kink>;

const NO_KINKS: Kinks = new Map();

type Probe = { key: string; step: number };

const findKinks: Job<[Scenario, Optimised, objective: number, Probe[]], Kinks> = async (
  { call, show },
  scenario,
  configuration,
  objective,
  probes,
) => {
  const kinks = new Map<string, Kink>();
  for (const { key, step } of probes) {
    const kink = await call((api) => api.kink(scenario, configuration, key, objective, step));
    if (kink) show(new Map(kinks.set(key, kink)));
  }
};

/** The levers whose price differs by direction. It takes three solves each, so it follows once the sliders rest. */
export function useKinkSearch({ scenario, outcome, money }: Solved, configuration: Optimised, wanted: boolean): Kinks {
  const plan = wanted ? outcome.results[configuration]?.plan : undefined;
  const probes = plan ? pricedLevers(outcome, plan, money).map(({ key, step }) => ({ key, step: step.size })) : [];
  return useBackground(findKinks, plan && [scenario, configuration, plan.objective, probes]).value ?? NO_KINKS;
}

export const useSliderKinks = create<{ kinks: Kinks }>(() => ({ kinks: NO_KINKS }));

export const useKink = (key: string): Kink | undefined => useSliderKinks(({ kinks }) => kinks.get(key));

/** Keeps the kinks beside the sliders up to date. */
export function KinkFinder({ solved }: { solved: Solved }): null {
  const onLimitsTab = useView(({ tab }) => tab === 'Limits');
  const dragging = useView((view) => view.dragging);
  const kinks = useKinkSearch(
    solved,
    fullest(solved.outcome),
    !dragging && (onLimitsTab || !isLarge(solved.portfolio)),
  );
  useEffect(() => useSliderKinks.setState({ kinks }), [kinks]);
  return null;
}

/** null where the lever has no price. */
export function priceSentence(lever: PricedLever, plan: Plan, money: Money, kink: Kink | undefined): string | null {
  if (!kink) return priceText(lever, plan, money);
  const { step } = lever;
  if (kink.up === null) return `${step.text} more has no plan`;
  const effect = (price: number | null, direction: number) => {
    if (price === null) return 'has no plan';
    const change = price * direction * step.size;
    return isMaterial(change, plan) ? `${change < 0 ? 'costs' : 'earns'} ${money.short(Math.abs(change))}` : 'is free';
  };
  const [more, less] = [effect(kink.up, 1), effect(kink.down, -1)];
  if (kink.overStep !== undefined && isMaterial((kink.overStep - kink.up) * step.size, plan))
    return `${step.text} more ${effect(kink.overStep, 1)} (${isMaterial(kink.up * step.size, plan) ? money.short(Math.abs(kink.up * step.size)) : 'free'} at first)`;
  const isPlain = kink.overStep !== undefined || more === less;
  return isPlain ? priceText(lever, plan, money) : `Differs by direction: ${step.text} more ${more}, less ${less}`;
}
