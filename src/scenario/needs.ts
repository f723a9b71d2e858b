import { ownCapitalOf } from '../bank/bank';
import { isCalibrated } from '../bank/liquidity/calibrated';
import { hasStressInputs } from '../bank/liquidity/stress-terms';
import { quotesOf, type MarketInputs } from '../bank/rates/market';
import { memo } from '../base/memo';
import type { Portfolio } from '../portfolio/portfolio';
import { isNumericKey, numberSpecOf, type Need, type Settings } from './settings';

/** What a bank has for its limits to work on. */
export type Supplies = Record<Need, boolean>;

const suppliesInRows = memo((portfolio: Portfolio) => ({
  durations: portfolio.aggregates.some(({ numbers }) => numbers.duration !== undefined),
  stress: hasStressInputs(portfolio) && !isCalibrated(portfolio),
}));

export function suppliesOf(
  portfolio: Portfolio,
  market: MarketInputs,
  settings: Settings,
  ownCapital = ownCapitalOf(portfolio),
): Supplies {
  const { durations, stress } = suppliesInRows(portfolio);
  const curve = quotesOf(market, settings).length > 0;
  return {
    capital: settings.capital !== null || ownCapital > 0,
    durations,
    curve,
    paths: curve || market.ratePaths.length > 0,
    stress,
  };
}

export const NEEDS: Record<Need, { lack: string; fix: string; hint: string }> = {
  capital: {
    lack: 'capital, and there is none',
    fix: 'Give the capital setting or a cap column',
    hint: 'Needs capital.',
  },
  stress: {
    lack: 'the rates at which money leaves in a run, and no row has them, or the liquidity is calibrated',
    fix: 'Fill basel_category or stress_1m, in a workbook with no base columns',
    hint: 'Needs Basel categories or stress columns.',
  },
  durations: {
    lack: 'durations, and no row has one',
    fix: 'Fill the duration column',
    hint: 'Needs a duration column.',
  },
  curve: {
    lack: 'a curve, and there is none',
    fix: 'Add a Curve sheet, --curve or market_rate',
    hint: 'Needs a curve: see Risk › Rates.',
  },
  paths: {
    lack: 'a curve or a rate scenario, and there is neither',
    fix: 'Add a Curve or Rates sheet, or market_rate',
    hint: 'Needs a curve: see Risk › Rates.',
  },
};

export const missingNeed = (key: string, supplies: Supplies): Need | undefined =>
  isNumericKey(key) ? numberSpecOf(key).needs?.find((need) => !supplies[need]) : undefined;

/** What a limit lacks, if it were on. */
export function unmetNeed(key: string, supplies: Supplies): string | null {
  const need = missingNeed(key, supplies);
  return need ? `${key} needs ${NEEDS[need].lack}. ${NEEDS[need].fix}, or switch the limit off.` : null;
}
