import { memo, memoRecent, picked } from '../../base/memo';
import { nameKey } from '../../base/wording';
import type { CurvePoint, RatePath } from '../../portfolio/market';
import type { Bank } from '../bank';
import type { Total } from '../total';
import { zeroCurveOf, type CurveQuotes, type ZeroCurve } from './curve';
import { forwardPath, namedPath, shockedPath, UNCHANGED, type Path } from './paths';
import { incomeUnder } from './response';
import { parallelShock, SHOCK_KEYS, standardSizes, type Shock, type ShockFloor, type ShockSizes } from './shocks';
import { type EveSpreads, type Valuation, valuationOf } from './valuation';

export interface MarketSettings {
  market_rate: number | null;
  curve_quotes: CurveQuotes;
  shock_floor: ShockFloor;
  eve_spreads: EveSpreads;
  shock_parallel_bp: number | null;
  shock_short_bp: number | null;
  shock_long_bp: number | null;
  rate_view: string | null;
  currency: string | null;
}

/** Market rates, as a workbook and its scenario give them. */
export interface MarketInputs {
  curve: CurvePoint[];
  ratePaths: RatePath[];
}

/** How a bank answers to market rates. */
export interface Market {
  zero: ZeroCurve | null;
  /** The path that plans are made on. */
  view: Path;
  /** What the view adds to NII, by month; null while it is unchanged. */
  viewIncome: Total | null;
  /** By shock; none without a curve. */
  deltaEve: Map<Shock, Total>;
  /** Against the view: by shock, then by scenario. */
  deltaNii: Map<string, Total>;
  /** null without a curve. */
  valuation: Valuation | null;
  /** What NII gains over the view under a parallel shock of some basis points; null without a curve. */
  incomeUnderParallel: ((bp: number) => Total) | null;
}

export const SIZE_SETTINGS = ['shock_parallel_bp', 'shock_short_bp', 'shock_long_bp'] as const;

export const MARKET_SETTINGS = [
  'market_rate',
  'curve_quotes',
  'shock_floor',
  'eve_spreads',
  'rate_view',
  'currency',
  ...SIZE_SETTINGS,
] as const;

export function shockSizesOf(settings: MarketSettings): ShockSizes {
  const [parallel, short, long] = SIZE_SETTINGS.map((key, at) => settings[key] ?? standardSizes(settings.currency)[at]);
  return [parallel, short, long];
}

/** The quotes in force: the curve's, or one flat rate. */
export const quotesOf = ({ curve }: MarketInputs, { market_rate }: MarketSettings): CurvePoint[] =>
  curve.length > 0 || market_rate === null ? curve : [{ tenor: 1, rate: market_rate }];

export function zeroCurveIn(inputs: MarketInputs, settings: MarketSettings): ZeroCurve | null {
  const points = quotesOf(inputs, settings);
  return points.length > 0 ? zeroCurveOf(points, settings.curve_quotes) : null;
}

/** null where the view names no scenario, or is the forwards of no curve. */
export function viewOf({ ratePaths }: MarketInputs, name: string | null, zero: ZeroCurve | null): Path | null {
  const key = nameKey(name ?? 'unchanged');
  if (key === 'unchanged') return UNCHANGED;
  if (key === 'forwards') return zero && forwardPath(zero);
  const named = ratePaths.find((path) => path.name === name) ?? ratePaths.find((path) => nameKey(path.name) === key);
  return named ? namedPath(named) : null;
}

/** Every path that NII is tried under. */
function pathsOf(
  inputs: MarketInputs,
  settings: MarketSettings,
  view: Path,
  zero: ZeroCurve | null,
): Map<string, Path> {
  const sizes = shockSizesOf(settings);
  return new Map([
    ...(zero
      ? SHOCK_KEYS.map((shock) => [shock, shockedPath(view, zero, shock, sizes, settings.shock_floor)] as const)
      : []),
    ...inputs.ratePaths.map((path) => [path.name, namedPath(path)] as const),
  ]);
}

const markets = memoRecent((bank: Bank, inputs: MarketInputs, settings: MarketSettings): Market => {
  const zero = zeroCurveIn(inputs, settings);
  const view = viewOf(inputs, settings.rate_view, zero) ?? UNCHANGED;
  const { curve_quotes, shock_floor: floor, eve_spreads } = settings;
  // A change of view leaves values alone.
  const valuation = zero && valuationOf(bank, quotesOf(inputs, settings), curve_quotes, floor, eve_spreads);
  return {
    zero,
    view,
    valuation,
    incomeUnderParallel:
      zero && memo((bp: number) => incomeUnder(bank, shockedPath(view, zero, ...parallelShock(bp), floor), view)),
    viewIncome: view === UNCHANGED ? null : incomeUnder(bank, view, UNCHANGED),
    deltaEve: valuation?.underShocks(shockSizesOf(settings)) ?? new Map(),
    deltaNii: new Map(
      [...pathsOf(inputs, settings, view, zero)].map(([name, path]) => [name, incomeUnder(bank, path, view)]),
    ),
  };
});

/** The same object comes back while the inputs and the market's own settings hold still. */
export const marketOf = (bank: Bank, inputs: MarketInputs, settings: MarketSettings): Market =>
  markets(bank, inputs, picked(settings, MARKET_SETTINGS));
