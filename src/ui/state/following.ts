import { withSuggestionsFollowing } from '../../planner/suggesting/filing/suggestions';
import { withPolicyFollowing } from '../../planner/suggesting/starter/limits';
import { isFiled, type Portfolio } from '../../portfolio/portfolio';
import type { Project } from '../../scenario/project';
import type { Scenario } from '../../scenario/scenario';

/** A changed scenario, with what was only assumed worked out again. */
export const withAssumedFollowing = (portfolio: Portfolio, before: Scenario, after: Scenario): Scenario =>
  isFiled(portfolio)
    ? withSuggestionsFollowing(portfolio, before, after)
    : withPolicyFollowing(portfolio, before, after);

/** The same for each scenario that changed with the project, as by a curve from a file or an answer. */
export function withScenariosFollowing(before: Project, after: Project): Project {
  const { portfolio, scenarios } = after;
  if (portfolio !== before.portfolio || scenarios === before.scenarios || scenarios.length !== before.scenarios.length)
    return after;
  const followed = scenarios.map((one, at) =>
    one === before.scenarios[at] ? one : withAssumedFollowing(portfolio, before.scenarios[at], one),
  );
  return { ...after, scenarios: followed };
}
