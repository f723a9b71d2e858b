// What takes further solves to know about the plan on screen. The screen and the pack ask alike, and so share the work.
import type { Sensitivity } from '../../planner/explaining/sensitivity';
import { fullest } from '../../planner/solving/outcome';
import type { Scenario } from '../../scenario/scenario';
import { useBackground } from './background';
import { solverJob } from './jobs';
import { useProjectStore } from './project';
import { useResults, type Solved } from './results';
import { runOf, type Job } from './runs';
import { useView } from './view';

const findAssessment = solverJob('assessment');

/** It builds the bank again for each case, which no other view should wait for. */
const findSensitivity: Job<[Scenario], Sensitivity | null> = async ({ call, show }, scenario) =>
  show(await call((api) => api.sensitivity(scenario), 'proof'));

const hasPlan = ({ outcome }: Solved) => outcome.results[fullest(outcome)]?.plan !== undefined;

function useArguments(solved: Solved, isWanted: boolean): [Scenario] | false {
  return !useView((view) => view.dragging) && isWanted && hasPlan(solved) && [solved.scenario];
}

export const useAssessment = (solved: Solved, isWanted = true) =>
  useBackground(findAssessment, useArguments(solved, isWanted));

export const useSensitivity = (solved: Solved, isWanted = true) =>
  useBackground(findSensitivity, useArguments(solved, isWanted));

/** Ends when both are known for the plan on screen, or have failed. */
export async function awaitFindings(): Promise<void> {
  const [{ solved }, { project }] = [useResults.getState(), useProjectStore.getState()];
  if (!solved || !project || !hasPlan(solved)) return;
  await Promise.all([
    runOf(findAssessment, project.portfolio, [solved.scenario]).ended(),
    runOf(findSensitivity, project.portfolio, [solved.scenario]).ended(),
  ]);
}
