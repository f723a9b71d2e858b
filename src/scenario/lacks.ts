import { ownCapitalOf } from '../bank/bank';
import { isCalibrated } from '../bank/liquidity/calibrated';
import { sumOf } from '../base/series';
import type { MonthlyKey, NumberKey } from '../portfolio/columns';
import { hasValue, maturityOf, openingOf, type Aggregate, type Portfolio } from '../portfolio/portfolio';
import type { Settings } from './settings';

/** What a sound plan needs, and the bank does not give. */
export type Lacks = Record<'capital' | 'capitalRatio' | 'liquidity' | 'bounds' | 'terms', boolean>;

export function lacksOf(portfolio: Portfolio, given: Partial<Settings>): Lacks {
  const { aggregates } = portfolio;
  const settings = { ...portfolio.settings, ...given };
  const any = (...keys: (NumberKey | MonthlyKey)[]) => aggregates.some((row) => keys.some((key) => hasValue(row, key)));
  const capital = Number(settings.capital ?? ownCapitalOf(portfolio));
  const hasCategories = aggregates.some(({ category }) => category !== undefined);
  const rwa = sumOf(aggregates, (row) => (row.numbers.rwa ?? 0) * openingOf(row));
  return {
    capital: capital <= 0,
    // The thesis's rwa is a capital charge, which needs no ratio.
    capitalRatio: settings.capital_ratio === undefined && (hasCategories || !any('rwa') || rwa > 1.5 * capital),
    liquidity: !isCalibrated(portfolio) && !hasCategories && !any('outflow', 'rsf'),
    bounds:
      !any('growth', 'max_exposure', 'max_exposure_change', 'max_monthly_change') &&
      ['max_asset_growth', 'max_exposure_change', 'max_monthly_change'].every((key) => !(key in settings)),
    terms: aggregates.every((row) => maturityOf(row) === 0),
  };
}

const NEEDED = {
  capital: 'capital',
  capitalRatio: 'a capital ratio',
  liquidity: 'liquidity data',
  bounds: 'bounds',
} as const;

export const lackingWords = (lacks: Lacks): string[] =>
  Object.entries(NEEDED).flatMap(([key, words]) => (lacks[key as keyof Lacks] ? [words] : []));

export const isBare = (lacks: Lacks): boolean => lackingWords(lacks).length > 0;

const EQUITY_NAME =
  /equity|\bcapital\b|own funds|retained|undivided|(general|regular) reserve|r(ü|ue)cklage|fonds f.r allg|patrimonio|fonds propres/i;

/** The bank's capital as far as its rows show it, and how. */
export function capitalIn({ aggregates }: Portfolio): { amount: number; reason: string; isDoubtful?: true } {
  const total = (test: (row: Aggregate) => boolean) => sumOf(aggregates.filter(test), openingOf);
  const assets = total(({ side }) => side === 'Asset');
  const sources = [
    { amount: total(({ side }) => side === 'Equity'), reason: 'The sum of the equity rows' },
    {
      amount: total(({ side, name }) => side === 'Liability' && EQUITY_NAME.test(name)),
      reason: 'The liabilities that are named like equity',
    },
    { amount: assets - total(({ side }) => side === 'Liability'), reason: 'Assets less liabilities' },
  ];
  const found = sources.find(({ amount }) => amount > 1e-4 * assets) ?? {
    amount: 0.08 * assets,
    reason: 'No row shows it, so this is only 8% of assets: type yours',
    isDoubtful: true as const,
  };
  return { ...found, amount: Number(found.amount.toPrecision(12)) };
}
