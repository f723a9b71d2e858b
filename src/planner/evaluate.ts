import { outlookOf } from '../bank/outlook';
import { simulate } from '../bank/simulate';
import { monthsText } from '../base/calendar';
import type { Notice } from '../base/notice';
import { rowOf } from '../base/series';
import { numberText, quoted } from '../base/wording';
import { monthsIn, planYears, shareOf, sumOver, TOLERANCE } from '../model/limit';
import { limitsIn } from '../model/registry';
import type { Situation } from '../scenario/situation';
import { CONFIGURATION_LABELS, CONFIGURATIONS, type Outcome, type Plan } from './outcome';
import { readLimits } from './verify';

export function evaluate(situation: Situation, newBusiness: Float64Array): Plan {
  const { bank } = situation;
  const simulation = simulate(situation, newBusiness);
  const { balancing } = outlookOf(situation);
  const left = balancing === null ? [] : [...rowOf(simulation.exposure, balancing, bank.horizon)];
  const months = left.flatMap((balance, t) => (balance < -TOLERANCE * bank.size ? [t + 1] : []));
  return {
    ...simulation,
    limits: readLimits(limitsIn(situation), simulation, bank.size),
    assetGrowth: shareOf(simulation.monthly.assets[bank.horizon - 1] - bank.openingAssets, bank.openingAssets),
    fundingGap: months.length > 0 ? { amount: -Math.min(...left), months } : null,
    prices: {},
    verification: null,
  };
}

/** A plan that has not moved, against limits that may have. */
export const readAgain = (situation: Situation, plan: Plan): Plan => ({
  ...plan,
  limits: readLimits(limitsIn(situation), plan, situation.bank.size),
});

/** What only the plans themselves show: a funding gap, and a year whose dividend is negative. */
export function planNotices(situation: Situation, results: Outcome['results']): Notice[] {
  const { bank, settings } = situation;
  return CONFIGURATIONS.flatMap((key) => {
    const plan = results[key]?.plan;
    if (!plan) return [];
    const {
      fundingGap: gap,
      monthly: { dividends },
    } = plan;
    const row = bank.aggregates[outlookOf(situation).balancing ?? 0].id;
    const owing =
      settings.retention > 0
        ? planYears(bank.horizon).filter((year) => sumOver(dividends, year) < -TOLERANCE * bank.size)
        : [];
    return [
      ...(gap
        ? [
            `has a funding gap of up to ${numberText(gap.amount)} in ${monthsText(gap.months, settings)}: ${quoted(row)} turns negative.`,
          ]
        : []),
      ...(owing.length > 0
        ? [
            `pays a negative dividend in ${monthsText(owing.flatMap(monthsIn), settings)}, so its capital is overstated. Lower retention.`,
          ]
        : []),
    ].map((text): Notice => ({ level: 'warning', message: `${CONFIGURATION_LABELS[key]} ${text}` }));
  });
}
