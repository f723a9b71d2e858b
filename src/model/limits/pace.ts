import { series } from '../../base/series';
import { percentText } from '../../base/wording';
import type { Situation } from '../../scenario/situation';
import { readAggregates, type AggregateRule, type Limit, type LimitUnit } from '../limit';

/** abs(V − OUT) ≤ max_exposure_change × OUT. */
export const exposureChange: LimitUnit = (situation) =>
  pace(situation, 'max_exposure_change', 'Exposure change', 'exposure');

/** abs(V[t] − V[t − 1]) ≤ max_monthly_change × OUT. */
export const monthlyChange: LimitUnit = (situation) =>
  pace(situation, 'max_monthly_change', 'Monthly change', 'change');

/** For optimised rows with OUT > 0, before events. A row's own share replaces the setting. */
function pace(
  { bank, whatIfs: { outstanding }, settings }: Situation,
  key: 'max_exposure_change' | 'max_monthly_change',
  label: string,
  on: AggregateRule['on'],
): Limit | null {
  const { opening, aggregates } = bank;
  const max = settings[key];
  const own = (k: number) => aggregates[k].numbers[key];
  const hasOwn = bank.movers.some((k) => own(k) !== undefined);
  if (max === null && !hasOwn) return null;
  const shareFor = (k: number) => own(k) ?? max ?? Infinity;
  const reach = (k: number) => (opening[k] > 0 ? shareFor(k) * opening[k] : Infinity);
  return {
    key,
    label,
    statement: () =>
      max === null
        ? "within each aggregate's own limit"
        : `of at most ${percentText(max)} for each aggregate${hasOwn ? ', or its own limit' : ''}`,
    charge: 'other',
    aggregateRule: {
      on,
      isPace: true,
      range: (k) =>
        on === 'exposure' && opening[k] > 0
          ? [(1 - shareFor(k)) * opening[k], (1 + shareFor(k)) * opening[k]]
          : [-reach(k), reach(k)],
    },
    read: ({ exposure }) => {
      const largest = series(bank.horizon, () => 0);
      const reading = readAggregates(bank, (k, t, cell) => {
        const before = on === 'change' && t > 0 ? exposure[cell - 1] - outstanding[cell - 1] : opening[k];
        const move = Math.abs(exposure[cell] - outstanding[cell] - before);
        if (opening[k] > 0 && own(k) === undefined) largest[t] = Math.max(largest[t], move / opening[k]);
        return reach(k) - move;
      });
      return max === null ? reading : { unit: 'percent', value: largest, max, headroom: reading.headroom };
    },
  };
}
