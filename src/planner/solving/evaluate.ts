import type { Bank } from '../../bank/bank';
import { balancesAt } from '../../bank/liquidity/ladder';
import { outlookOf } from '../../bank/outlook';
import { simulate } from '../../bank/simulate';
import { monthsText } from '../../base/calendar';
import type { Notice } from '../../base/notice';
import { rowOf, series, shareOf } from '../../base/series';
import { monthsIn, planYears, sumOver } from '../../base/spans';
import { numberText, quoted } from '../../base/wording';
import { TOLERANCE } from '../../model/limit';
import { limitsIn } from '../../model/registry';
import { maturityOf } from '../../portfolio/portfolio';
import type { Situation } from '../../scenario/situation';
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
    oversold: bank.movers.filter((k) => isOversold(bank, k, simulation.bookings)),
    fundingGap: months.length > 0 ? { amount: -Math.min(...left), months } : null,
    prices: {},
    verification: null,
  };
}

function isOversold(bank: Bank, k: number, bookings: Float64Array): boolean {
  let sells = false;
  for (let cell = k * bank.horizon; cell < (k + 1) * bank.horizon; cell++) sells ||= bookings[cell] < 0;
  const maturity = sells ? maturityOf(bank.aggregates[k]) : 0;
  if (maturity === 0) return false;
  const balances = balancesAt(bank, k, bookings, bank.horizon);
  const every = Math.ceil(maturity / 60);
  return series(Math.ceil(maturity / every), (at) => balances(1 + at * every)).some(
    (balance) => balance < -0.02 * bank.opening[k] - 1e-4 * bank.size,
  );
}

/** A plan that has not moved, against limits that may have. */
export const readAgain = (situation: Situation, plan: Plan): Plan => ({
  ...plan,
  limits: readLimits(limitsIn(situation), plan, situation.bank.size),
});

/** Of the book: a capital ratio that is out by under a basis point or two. */
const IMMATERIAL = 1e-4;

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
        ? planYears(bank.horizon).filter((year) => sumOver(dividends, year) < -IMMATERIAL * bank.size)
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
