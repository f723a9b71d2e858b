import { upperBoundAt } from '../bank/bank';
import { series } from '../base/series';
import type { Situation } from '../scenario/situation';
import type { Book } from './outcome';
export function bookOf({ bank, settings }: Situation): Book {
  const { horizon, openingAssets, ownCapital, baseline, stock, lower, liquidity } = bank;
  const optimised = series(bank.count, () => false);
  for (const k of bank.movers) optimised[k] = true;
  return {
    horizon,
    openingAssets,
    ownCapital,
    baseline,
    stock,
    lower,
    upper: lower.map((_, cell) => upperBoundAt(bank, cell, settings.growth_scale)),
    optimised,
    hasLcr: liquidity.hasLcr,
    hasNsfr: liquidity.hasNsfr,
    liquidityMethod: liquidity.method,
    onNewBusiness: liquidity.method === 'calibrated' && liquidity.basis === 'new_business',
  };
}
