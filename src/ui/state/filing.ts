import { resuggested } from '../../planner/suggesting/filing/suggestions';
import { isFiled } from '../../portfolio/portfolio';
import type { Project } from '../../scenario/project';
import { withoutAssumed } from '../../scenario/without-assumed';

/** A filing cannot be planned without suggestions, so each of its scenarios gets them at once. Any other bank stays as it is. */
export function withFilingSuggested(project: Project): Project {
  const { portfolio, scenarios } = project;
  return isFiled(portfolio) ? { ...project, scenarios: scenarios.map((one) => resuggested(portfolio, one)) } : project;
}

export function withFilingUnsuggested(project: Project): Project {
  const { portfolio, scenarios } = project;
  return isFiled(portfolio)
    ? { ...project, scenarios: scenarios.map((one) => withoutAssumed(portfolio, one)) }
    : project;
}
