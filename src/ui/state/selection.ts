import { useMemo } from 'react';
import type { Volumes } from '../../bank/total';
import type { Configuration, Optimised, Outcome, Plan } from '../../planner/outcome';
import { groupingColumns, splitBy } from '../../portfolio/groups';
import type { Portfolio } from '../../portfolio/portfolio';
import { useView } from './view';

/** The configuration that headlines and exports default to. */
export const fullest = ({ results }: Outcome): Optimised =>
  results.full?.status === 'unavailable' ? 'capital' : 'full';

export const useConfiguration = (outcome: Outcome): Configuration =>
  useView(({ configuration }) => configuration) ?? fullest(outcome);

/** For views that explain an optimum, which the baseline is not. */
export function useOptimised(outcome: Outcome): Optimised {
  const configuration = useConfiguration(outcome);
  return configuration === 'baseline' ? fullest(outcome) : configuration;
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
export const volumesIn = ({ newBusiness, exposure }: Plan): Volumes => ({ newBusiness, exposure });
