import { useMemo } from 'react';
import { figuresOf, latestReview, reviewOf, type Review } from '../../planner/explaining/review';
import { CONFIGURATION_LABELS, fullest } from '../../planner/solving/outcome';
import { withApproved, type ApprovedPlan } from '../../scenario/approved';
import type { Project } from '../../scenario/project';
import { settingsOf } from '../../scenario/scenario';
import { scenarioOf, usePortfolio, useProject, useSetting } from './project';
import { useResults, type Solved } from './results';

/** The plan on screen, to keep. null with no plan, or no date to count its months from. */
export function planToKeep({ portfolio, outcome }: Solved, fileName: string, isApproved: boolean): ApprovedPlan | null {
  const { as_of: asOf, currency, unit, horizon } = outcome.settings;
  const configuration = fullest(outcome);
  const plan = outcome.results[configuration]?.plan;
  if (!plan || !asOf) return null;
  const name = CONFIGURATION_LABELS[configuration];
  return { name, fileName, asOf, currency, unit, isApproved, rows: figuresOf(portfolio, plan, horizon) };
}

export const reviewIn = (project: Project): Review | undefined =>
  latestReview(project.approved, project.portfolio, settingsOf(project.portfolio, scenarioOf(project)));

/** The next file, with the plans to measure it against. If no approved one can be, the one on screen stands in. */
export function withPlansOf(before: Project, next: Project): Project {
  const { solved, stale } = useResults.getState();
  const shown = solved && !stale ? planToKeep(solved, before.origin.fileName, false) : null;
  const settings = settingsOf(next.portfolio, scenarioOf(next));
  const signed = before.approved?.filter(({ isApproved }) => isApproved) ?? [];
  const standsIn =
    shown &&
    shown.asOf !== settings.as_of &&
    !signed.some(({ asOf }) => asOf === shown.asOf) &&
    !latestReview(signed, next.portfolio, settings);
  const approved = standsIn ? withApproved(before.approved, shown) : before.approved;
  return approved ? { ...next, approved } : next;
}

function useReviewInputs(): Parameters<typeof latestReview> {
  const [approved, portfolio] = [useProject((project) => project.approved), usePortfolio()];
  const [as_of, currency, unit] = [useSetting('as_of'), useSetting('currency'), useSetting('unit')];
  return useMemo(() => [approved, portfolio, { as_of, currency, unit }], [approved, portfolio, as_of, currency, unit]);
}

export function useReview(): Review | undefined {
  const inputs = useReviewInputs();
  return useMemo(() => latestReview(...inputs), [inputs]);
}

/** Why the last plan of another date cannot be set against this balance sheet; undefined with no such plan. */
export function useWhyNoReview(): string | undefined {
  const [approved, portfolio, settings] = useReviewInputs();
  const plan = approved?.findLast(({ asOf }) => asOf !== settings.as_of);
  const review = plan && reviewOf(plan, portfolio, settings);
  return typeof review === 'string' ? review : undefined;
}
