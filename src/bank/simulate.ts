import { series, sum } from '../base/series';
import { addOutstanding, type Bank } from './bank';
import { coverage } from './liquidity/liquidity';
import { interestOf } from './profit/interest';
import type { Market } from './rates/market';
import type { Shock } from './rates/shocks';
import { valueOf, valueToday, type Total, type Volumes } from './total';

export interface SimulationSettings {
  rate_shift_bp: number;
  other_rwa: number;
}

/** Everything that follows from a plan. All figures shown or exported come from here. */
export interface Simulation extends Volumes {
  /** Signed interest, aggregates × months. */
  interest: Float64Array;
  nii: number;
  nim: number | null;
  /** Change in NII per unit of parallel rate shift. */
  rateSensitivity: number;
  /** Today's ratios, to tie with the bank's filing. Those on new business have none. */
  opening: Record<'lcr' | 'nsfr', number | null>;
  /** By shock: the change in economic value today, and at each month end. */
  deltaEve: Partial<Record<Shock, number[]>>;
  /** By shock and by scenario: the change in each month's NII from the view. */
  deltaNii: Record<string, number[]>;
  monthly: Record<'nii' | 'assets' | 'liabilities' | 'rwa' | 'hqla' | 'netOutflows' | 'asf' | 'rsf', number[]> &
    Record<'nim' | 'lcr' | 'nsfr', (number | null)[]> & {
      /** Σ side × duration × exposure. */
      duration: number[];
    };
}

export function volumesOf(bank: Bank, newBusiness: Float64Array): Volumes {
  const exposure = bank.stock.slice();
  for (let k = 0; k < bank.count; k++) addOutstanding(bank, k, newBusiness, exposure);
  return { newBusiness, exposure };
}

export function simulate(
  { bank, market, settings }: { bank: Bank; market: Market; settings: SimulationSettings },
  newBusiness: Float64Array,
): Simulation {
  const { horizon, totals, liquidity } = bank;
  const volumes = volumesOf(bank, newBusiness);
  const interest = interestOf(bank, market, newBusiness, settings.rate_shift_bp / 1e4);
  const monthlyNii = series(horizon, () => 0);
  const earningAssets = series(horizon, () => 0);
  for (let k = 0; k < bank.count; k++) {
    const earns = bank.sign[k] > 0 && bank.bearsInterest[k];
    for (let t = 0, cell = k * horizon; t < horizon; t++, cell++) {
      monthlyNii[t] += interest[cell];
      if (earns) earningAssets[t] += ((t ? volumes.exposure[cell - 1] : bank.opening[k]) + volumes.exposure[cell]) / 2;
    }
  }
  // A denominator that is zero but for rounding gives no ratio either.
  const ratio = (above: number, below: number) => (below > 1e-10 * bank.size ? above / below : null);
  const { hqla, netOutflows } = coverage(liquidity, (total) => valueOf(total, volumes));
  const today = (total: Total) => [valueToday(total, bank.opening)];
  const opening = coverage(liquidity, today);
  const hasToday = liquidity.method === 'factors' || liquidity.basis === 'exposure';
  const asf = valueOf(liquidity.asf, volumes);
  const rsf = valueOf(liquidity.rsf, volumes);
  const nii = sum(monthlyNii);
  return {
    ...volumes,
    interest,
    nii,
    nim: ratio((nii * 12) / horizon, sum(earningAssets) / horizon),
    rateSensitivity: sum(valueOf(totals.rateSensitivity, volumes)),
    deltaEve: Object.fromEntries(
      [...market.deltaEve].map(([shock, total]) => [shock, [...today(total), ...valueOf(total, volumes)]]),
    ),
    deltaNii: Object.fromEntries([...market.deltaNii].map(([name, total]) => [name, valueOf(total, volumes)])),
    opening: {
      lcr: hasToday ? ratio(opening.hqla[0], opening.netOutflows[0]) : null,
      nsfr: hasToday ? ratio(today(liquidity.asf)[0], today(liquidity.rsf)[0]) : null,
    },
    monthly: {
      nii: monthlyNii,
      nim: monthlyNii.map((value, t) => ratio(value * 12, earningAssets[t])),
      assets: valueOf(totals.assets, volumes),
      liabilities: valueOf(totals.liabilities, volumes),
      rwa: valueOf(totals.rwa, volumes).map((value) => value + settings.other_rwa),
      hqla,
      netOutflows,
      asf,
      rsf,
      lcr: hqla.map((value, t) => ratio(value, netOutflows[t])),
      nsfr: asf.map((value, t) => ratio(value, rsf[t])),
      duration: valueOf(totals.duration, volumes),
    },
  };
}
