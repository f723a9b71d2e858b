import { NUMBER_SETTINGS, type NumberSetting } from '../scenario/settings';
import type { Outcome } from './outcome';
import { prudentLimits } from './realism';

/** Where a limit starts when it is switched on: the workbook's value if the baseline meets it, else a round one that it does. */
export function startingValue(
  key: NumberSetting,
  { settings, results, book }: Outcome,
  original: number | null,
): number {
  const { slider, default: standard, relax } = NUMBER_SETTINGS[key];
  const baseline = results.baseline?.plan;
  const capital = settings.capital || Infinity;
  const shock = settings.shock_bp / 1e4;
  const lowest = (ratios: (number | null)[] = []) => Math.max(0, Math.min(...ratios.filter((ratio) => ratio !== null)));
  // The baseline holds every balance still, so it meets any limit on change.
  const today: Partial<Record<NumberSetting, number>> = {
    lcr_min: lowest(baseline?.monthly.lcr),
    nsfr_min: lowest(baseline?.monthly.nsfr),
    leverage_min: Math.min(1, (settings.capital ?? 0) / book.openingAssets || 0),
    max_nii_loss: (Math.abs(baseline?.rateSensitivity ?? 0) * shock * 12) / book.horizon / capital,
    max_eve_loss: (Math.max(0, ...(baseline?.monthly.duration.map(Math.abs) ?? [])) * shock) / capital,
  };
  const reading = today[key] ?? 0;
  const prudent: Partial<Record<NumberSetting, number>> = prudentLimits(settings);
  const wanted = original ?? standard ?? prudent[key];
  if (wanted !== undefined && (relax === 1 ? wanted >= reading : wanted <= reading)) return wanted;
  const step = slider?.[2] ?? 0.001;
  const steps = relax === 1 ? Math.ceil(reading / step - 1e-9) : Math.floor(reading / step + 1e-9);
  return Number((steps * step).toPrecision(10));
}
