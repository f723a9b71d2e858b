import { useMemo } from 'react';
import type { Volumes } from '../../bank/total';
import { isEvaluated, type Configuration, type Optimised, type Outcome, type Plan } from '../../planner/outcome';
import { groupingColumns, splitBy } from '../../portfolio/groups';
import type { Portfolio } from '../../portfolio/portfolio';
import { useView } from './view';

/** The configuration that headlines and exports default to. */
export const fullest = ({ results }: Outcome): Optimised =>
  results.full?.status === 'unavailable' ? 'capital' : 'full';

export function useConfiguration(outcome: Outcome): Configuration {
  const chosen = useView(({ configuration }) => configuration);
  return chosen && outcome.results[chosen] ? chosen : fullest(outcome);
}

/** For views that explain an optimum, which the baseline and the budget are not. */
export function useOptimised(outcome: Outcome): Optimised {
  const configuration = useConfiguration(outcome);
  return isEvaluated(configuration) ? fullest(outcome) : configuration;
}

export function useGrouping(portfolio: Portfolio): { column: string; columns: string[] } {
  const chosen = useView(({ grouping }) => grouping);
  return useMemo(() => {
    const columns = groupingColumns(portfolio);
    if (chosen && columns.includes(chosen)) return { column: chosen, columns };
    const sizes = columns.map((column) => splitBy(portfolio, column).size);
    const telling = [3, 2]
      .map((fewest) => sizes.findIndex((size) => size >= fewest && size <= 12))
      .find((index) => index >= 0);
    return { column: columns[telling ?? 0], columns };
  }, [portfolio, chosen]);
}

/** What a worker needs of a plan to take it apart. */
export const volumesIn = ({ bookings, exposure }: Plan): Volumes => ({ bookings, exposure });
