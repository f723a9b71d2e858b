import type { Simulation } from '../../bank/simulate';
import { series } from '../../base/series';
import { inSentence, percentText } from '../../base/wording';
import type { Situation } from '../../scenario/situation';
import { readAggregates, type AggregateRule, type Limit, type Reading } from '../limit';

type Key = 'max_exposure_change' | 'max_monthly_change';

/** abs(V − OUT) ≤ max_exposure_change × OUT. */
export const exposureChange = (situation: Situation): Limit[] =>
  paceLimits(situation, 'max_exposure_change', 'Change in a balance', 'exposure');

/** abs(V[t] − V[t − 1]) ≤ max_monthly_change × OUT. */
export const monthlyChange = (situation: Situation): Limit[] =>
  paceLimits(situation, 'max_monthly_change', 'Monthly change', 'change');

/** For optimised rows with OUT > 0, before events: the setting's limit, and that of the rows which have their own share. */
function paceLimits(
  { bank, whatIfs: { outstanding }, settings }: Situation,
  key: Key,
  label: string,
  on: AggregateRule['on'],
): Limit[] {
  const { opening, aggregates } = bank;
  const max = settings[key];
  const hasOwn = bank.hasOwnPace[key];
  if (max === null && !hasOwn) return [];
  const own = (k: number) => aggregates[k].numbers[key];
  const limitOn = (shareFor: (k: number) => number | undefined, setting: number | null) => ({
    charge: 'other' as const,
    aggregateRule: {
      on,
      isPace: true,
      range(k: number): [number, number] {
        const share = opening[k] > 0 ? shareFor(k) : undefined;
        if (share === undefined) return [-Infinity, Infinity];
        return on === 'exposure'
          ? [(1 - share) * opening[k], (1 + share) * opening[k]]
          : [-share * opening[k], share * opening[k]];
      },
    },
    read({ exposure }: Simulation): Reading {
      const largest = series(bank.horizon, () => 0);
      const reading = readAggregates(bank, (k, t, cell) => {
        const share = opening[k] > 0 ? shareFor(k) : undefined;
        if (share === undefined) return Infinity;
        const before = on === 'change' && t > 0 ? exposure[cell - 1] - outstanding[cell - 1] : opening[k];
        const move = Math.abs(exposure[cell] - outstanding[cell] - before);
        largest[t] = Math.max(largest[t], move / opening[k]);
        return share * opening[k] - move;
      });
      return setting === null ? reading : { unit: 'percent', value: largest, max: setting, headroom: reading.headroom };
    },
  });
  const limits: Limit[] = [];
  if (max !== null)
    limits.push({
      key,
      label,
      ...(on === 'exposure' && { releasedAs: 'Exposure change' }),
      statement: () => `of at most ${percentText(max)} for each row`,
      ...limitOn((k) => (own(k) === undefined ? max : undefined), max),
    });
  if (hasOwn)
    limits.push({
      key: `own_${key}`,
      label: `Per-row ${on === 'exposure' ? 'balance change' : inSentence(label)}`,
      statement: () => 'within the limit of each',
      ...limitOn(own, null),
    });
  return limits;
}
