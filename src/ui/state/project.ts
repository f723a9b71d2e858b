import { useMemo } from 'react';
import { create } from 'zustand';
import type { Dated } from '../../base/calendar';
import { isSame } from '../../base/memo';
import type { Portfolio } from '../../portfolio/portfolio';
import { workIn } from '../../scenario/offers';
import { withChangesOnly } from '../../scenario/parts/parts';
import type { Project } from '../../scenario/project';
import { newScenario, plannedRows, settingsOf, withLevers, withSettings, type Scenario } from '../../scenario/scenario';
import type { Settings } from '../../scenario/settings';
import { withAssumedFollowing, withScenariosFollowing } from './following';
import { dismissNews, resetBoundsChoice, useView } from './view';

interface ProjectState {
  project: Project | null;
  past: Project[];
  future: Project[];
  /** Changes made under one gesture, such as a drag, are one step to undo. */
  gesture: string | null;
}

const HISTORY = 200;

export const useProjectStore = create<ProjectState>(() => ({
  project: null,
  past: [],
  future: [],
  gesture: null,
}));

const { getState, setState } = useProjectStore;

export const scenarioOf = ({ scenarios, current }: Project): Scenario => scenarios[current];

/** Whether the step from one project to the next set work aside, as opening the sample does. */
export function displaces(before: Project, next: Project): boolean {
  const carried = workIn(next).map(({ scenarios }) => scenarios);
  return (
    before.portfolio !== next.portfolio &&
    (workIn(before).some(({ scenarios }) => !carried.includes(scenarios)) ||
      (before.approved ?? []).some((plan) => plan.isApproved && !next.approved?.includes(plan)))
  );
}

/** Old steps are forgotten, but not work that exists nowhere else. */
const trimmed = (past: Project[]) =>
  past.filter((project, at) => at >= past.length - HISTORY || displaces(project, past[at + 1]));

/** Even opening another file is a step that can be undone, so nothing is lost by it. */
export function setProject(next: Project, gesture: string | null = null): void {
  const { project, past, gesture: ongoing } = getState();
  const continues = gesture !== null && gesture === ongoing;
  setState({
    project: next,
    past: project && !continues ? trimmed([...past, project]) : past,
    future: [],
    gesture,
  });
}

export function changeProject(change: (project: Project) => Project, gesture?: string): void {
  const { project } = getState();
  if (project) setProject(withScenariosFollowing(project, change(project)), gesture);
}

export function changeScenario(change: (scenario: Scenario, portfolio: Portfolio) => Scenario, gesture?: string): void {
  const { project } = getState();
  if (!project) return;
  const before = scenarioOf(project);
  const { portfolio } = project;
  const next = withChangesOnly(portfolio, withAssumedFollowing(portfolio, before, change(before, portfolio)), before);
  if (isSame(next, before)) return;
  setProject({ ...project, scenarios: project.scenarios.with(project.current, next) }, gesture);
}

export const setLevers = (values: Record<string, number | null>, gesture?: string): void =>
  changeScenario((scenario, portfolio) => withLevers(portfolio, scenario, values), gesture);

export function resetScenario(): void {
  resetBoundsChoice();
  useView.setState({ revealed: [] });
  changeScenario(({ name }) => newScenario(name));
}

export const endGesture = (): void => setState({ gesture: null });

export function undo(): void {
  dismissNews();
  resetBoundsChoice();
  const { project, past, future } = getState();
  const previous = past.at(-1);
  if (project && previous)
    setState({ project: previous, past: past.slice(0, -1), future: [project, ...future], gesture: null });
}

export function redo(): void {
  resetBoundsChoice();
  const { project, past, future } = getState();
  if (project && future.length > 0)
    setState({ project: future[0], past: [...past, project], future: future.slice(1), gesture: null });
}

/** For components that are only shown with a project open. */
export function useProject<Value>(select: (project: Project) => Value): Value {
  return useProjectStore(({ project }) => select(project as Project));
}

export const usePortfolio = (): Portfolio => useProject(({ portfolio }) => portfolio);

/** The date that names the months on screen. */
export function useDated(): Dated {
  const as_of = useProject((project) => settingsOf(project.portfolio, scenarioOf(project)).as_of);
  return useMemo(() => ({ as_of }), [as_of]);
}

export const setSettings = (changes: Partial<Settings>, gesture?: string): void =>
  changeScenario((scenario, portfolio) => withSettings(portfolio, scenario, changes), gesture);

export const useSetting = <Key extends keyof Settings>(key: Key): Settings[Key] =>
  useProject((project) => settingsOf(project.portfolio, scenarioOf(project))[key]);

/** One part of the scenario on screen, which holds still while a slider moves. */
export const usePart = <Key extends keyof Scenario>(key: Key): Scenario[Key] =>
  useProject((project) => scenarioOf(project)[key]);

/** The rows as they are planned, with their categories' defaults. */
export const usePlanned = (): Portfolio =>
  useProject((project) =>
    plannedRows(project.portfolio, scenarioOf(project), settingsOf(project.portfolio, scenarioOf(project))),
  );
