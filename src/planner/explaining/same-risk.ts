// A plan can gain by using the book better, or just by running thinner buffers. Holding every ratio at the
// reference plan's own worst tells the two apart.
import type { Simulation } from '../../bank/simulate';
import { shareOf } from '../../base/series';
import { byMonth, stepsIn } from '../../base/steps';
import { limitsIn } from '../../model/registry';
import { withLever } from '../../scenario/levers';
import { missingNeed } from '../../scenario/needs';
import { policyCellsIn } from '../../scenario/policy';
import { numberIn, numberSpecOf, type NumericKey } from '../../scenario/settings';
import type { Situation } from '../../scenario/situation';
import { referencePlanIn } from '../solving/given-plans';

const WHERE_ON = ['lcr_min', 'nsfr_min', 'stress_cover_min', 'capital_ratio', 'leverage_min'] as const;
/** Rate risk is held even where it has no limit, or the plan would gain by taking more. */
const EVEN_IF_OFF: readonly NumericKey[] = ['max_delta_eve', 'max_delta_nii'];

/** A ratio that guards the bank, at a plan's worst month. */
export interface Level {
  /** The setting that limits it. */
  key: NumericKey;
  label: string;
  /** Whether less is safer. */
  isFall: boolean;
  worst: number;
}

/** From `act_from` on, for the ratios that are limited or that measure rate risk. */
export function worstLevels(situation: Situation, plan: Simulation): Level[] {
  const { settings, supplies } = situation;
  const isOn = (key: NumericKey) => byMonth(settings, key, numberIn(settings, key)).some((value) => value !== null);
  const measured = EVEN_IF_OFF.filter((key) => !missingNeed(key, supplies));
  const limits = limitsIn(measured.reduce((all, key) => withLever(all, key, 1), situation));
  const keys = [...WHERE_ON.filter(isOn), ...measured, ...policyCellsIn(settings).map(({ key }) => key)];
  return keys.flatMap((key) => {
    const limit = limits.find((one) => [key, key.replace(/_(min|ratio)$/, '')].includes(one.key));
    if (!limit) return [];
    const { capital, rwa } = plan.monthly;
    const [label, ratios] =
      key === 'capital_ratio'
        ? ['Capital ratio', rwa.map((amount, t) => shareOf(capital[t] ?? 0, amount))]
        : [limit.label, limit.read(plan).value];
    const values = ratios.slice(settings.act_from - 1).filter((value) => value !== null);
    const isFall = numberSpecOf(key).relax === 1;
    return values.length > 0 ? [{ key, label, isFall, worst: (isFall ? Math.max : Math.min)(...values) }] : [];
  });
}

/** The limits, and their steps, that must tighten for no ratio to be worse than in the reference plan's worst month. */
export function sameRiskLimits(situation: Situation): Record<string, number> {
  const { settings } = situation;
  const tightened = worstLevels(situation, referencePlanIn(situation)).flatMap(({ key, isFall, worst }) => {
    const level = Math.max(0, worst);
    const isLooser = (value: number | null) => value === null || (isFall ? value > level : value < level);
    return [{ key, value: numberIn(settings, key) }, ...stepsIn(settings).filter(({ of }) => of === key)]
      .filter(({ value }) => isLooser(value))
      .map((one) => [one.key, level] as const);
  });
  return Object.fromEntries(tightened);
}
