import { NUMBER_SETTINGS, type NumberSetting } from '../scenario/settings';
import { prudentLimits } from './realism';
import type { Outcome } from './outcome';

/** Where a limit starts when it is switched on: a round value that the baseline meets. */
export function startingValue(key: NumberSetting, { settings, results, book }: Outcome): number {
  const { slider, default: standard } = NUMBER_SETTINGS[key];
  const baseline = results.baseline?.plan;
  if (!baseline) return standard ?? 0;
  const step = slider?.[2] ?? 0.001;
  const round = (value: number, toward: (steps: number) => number) =>
    Number((toward(value / step) * step).toPrecision(10));
  const capital = settings.capital || Infinity;
  const shock = settings.shock_bp / 1e4;
  const lowest = (ratios: (number | null)[]) =>
    Math.max(0, Math.min(standard ?? Infinity, ...ratios.filter((ratio) => ratio !== null)));
  switch (key) {
    case 'lcr_min':
      return round(lowest(baseline.monthly.lcr) + 1e-12, Math.floor);
    case 'nsfr_min':
      return round(lowest(baseline.monthly.nsfr) + 1e-12, Math.floor);
    case 'leverage_min':
      return round(Math.min(1, (settings.capital ?? 0) / book.openingAssets || 0), Math.floor);
    case 'max_nii_loss':
      return round((Math.abs(baseline.rateSensitivity) * shock * 12) / book.horizon / capital, Math.ceil);
    case 'max_eve_loss':
      return round((Math.max(...baseline.monthly.duration.map(Math.abs)) * shock) / capital, Math.ceil);
    case 'max_asset_growth':
    case 'max_exposure_change':
    case 'max_monthly_change':
      return prudentLimits(settings)[key];
    default:
      return standard ?? 0;
  }
}
