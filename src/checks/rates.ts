import { isOptimised, lowerBoundOf, type BankSettings } from '../bank/bank';
import type { Notice } from '../base/notice';
import { series } from '../base/series';
import { quoted } from '../base/wording';
import type { ColumnKey } from '../portfolio/columns';
import { placeOf } from '../portfolio/places';
import { isSwap, maturityOf, valueAt, type Portfolio } from '../portfolio/portfolio';

/** Faults in what a row says of its rates. */
export function rateFaults(portfolio: Portfolio, { horizon, shrink_means }: BankSettings): Notice[] {
  return portfolio.aggregates.flatMap((aggregate) => {
    const { numbers, id } = aggregate;
    const swap = isSwap(aggregate);
    const moves = swap && isOptimised(aggregate);
    const anyMonth = (test: (t: number) => boolean) => series(horizon, test).includes(true);
    const faults: [unknown, ColumnKey, string][] = [
      [
        numbers.core_share && !numbers.core_months,
        'core_months',
        'core_share needs core_months. Give the months over which the core runs off.',
      ],
      [
        swap && numbers.floating_rate === undefined,
        'floating_rate',
        "a swap needs floating_rate. Give today's rate on its floating leg.",
      ],
      [swap && maturityOf(aggregate) === 0, 'maturity_months', 'a swap needs a term. Give maturity months or years.'],
      [
        moves && numbers.max_exposure === undefined && anyMonth((t) => valueAt(aggregate, 'growth', t) === undefined),
        'growth',
        'an optimised swap needs a bound, or its carry would look free. Give growth or max_exposure, or set Optimize to no.',
      ],
      [
        moves && anyMonth((t) => lowerBoundOf(aggregate, t, shrink_means) < 0),
        'shrink',
        'a swap cannot be sold. Clear shrink, and add the opposite swap as a row.',
      ],
    ];
    return faults
      .filter(([isFaulty]) => isFaulty)
      .map(([, key, message]): Notice => ({
        level: 'error',
        message: `${quoted(id)}: ${message}`,
        ...placeOf(portfolio, aggregate, key),
      }));
  });
}
