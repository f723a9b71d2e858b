import { create } from 'zustand';
import type { Portfolio } from '../../portfolio/portfolio';
import type { Project } from '../../scenario/project';
import { isUntouched, newScenario, withLevers, type Scenario } from '../../scenario/scenario';
import { dismissNews, resetBoundsChoice } from './view';

interface ProjectState {
  project: Project | null;
  past: Project[];
  future: Project[];
  /** The project as last written to a file or to this device. */
  saved: Project | null;
  /** Changes made under one gesture, such as a drag, are one step to undo. */
  gesture: string | null;
}

const HISTORY = 200;

export const useProjectStore = create<ProjectState>(() => ({
  project: null,
  past: [],
  future: [],
  saved: null,
  gesture: null,
}));

const { getState, setState } = useProjectStore;

export const scenarioOf = ({ scenarios, current }: Project): Scenario => scenarios[current];

/** Even opening another file is a step that can be undone, so nothing is lost by it. */
export function setProject(next: Project, gesture: string | null = null): void {
  const { project, past, gesture: ongoing } = getState();
  const continues = gesture !== null && gesture === ongoing;
  setState({
    project: next,
    past: project && !continues ? [...past.slice(1 - HISTORY), project] : past,
    future: [],
    gesture,
  });
}

export function changeProject(change: (project: Project) => Project, gesture?: string): void {
  const { project } = getState();
  if (project) setProject(change(project), gesture);
}

export function changeScenario(change: (scenario: Scenario, portfolio: Portfolio) => Scenario, gesture?: string): void {
  const { project } = getState();
  if (!project) return;
  const next = change(scenarioOf(project), project.portfolio);
  if (JSON.stringify(next) === JSON.stringify(scenarioOf(project))) return;
  setProject({ ...project, scenarios: project.scenarios.with(project.current, next) }, gesture);
}

export const setLevers = (values: Record<string, number | null>, gesture?: string): void =>
  changeScenario((scenario, portfolio) => withLevers(portfolio, scenario, values), gesture);

export function resetScenario(): void {
  resetBoundsChoice();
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

export const markSaved = (saved: Project | null): void => setState({ saved });

export const hasEdits = ({ scenarios }: Project): boolean => scenarios.length > 1 || !isUntouched(scenarios[0]);

export const isUnsaved = ({ project, saved }: Pick<ProjectState, 'project' | 'saved'>): boolean =>
  project !== null &&
  project.scenarios !== saved?.scenarios &&
  (hasEdits(project) || project.portfolio === saved?.portfolio);

/** For components that are only shown with a project open. */
export function useProject<Value>(select: (project: Project) => Value): Value {
  return useProjectStore(({ project }) => select(project as Project));
}

export const usePortfolio = (): Portfolio => useProject(({ portfolio }) => portfolio);
