import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { engine } from '../../../testing/helpers';
import { runs, seeds } from '../../../testing/random-bank';
import { randomScenario, scenarioBank } from '../../../testing/random-scenario';
import { frozenBest } from '../../planner/explaining/effects';
import { Planner } from '../../planner/solving/planner';
import { exportCsv } from '../export/exports';
import { freezeBeforeEvents, withoutEvents } from '../what-ifs/freeze';
import { planEach } from './jobs';
import { changeProject, changeScenario, scenarioOf, setProject, undo, useProjectStore } from './project';
import { useResults } from './results';
import { runOf } from './runs';

const { waiting, downloads } = vi.hoisted(() => ({ waiting: [], downloads: [] }));

const baselineOf = (portfolio, scenario) => new Planner(engine, portfolio).plan(scenario, ['baseline']);
const niiIn = ({ results }) => results.baseline.plan.nii;

// Each answer waits until the test lets it through, so that any change can overtake it.
vi.mock('../../worker/clients', () => ({
  solverClient(portfolio) {
    const plan = (scenario) => ({ outcome: baselineOf(portfolio, scenario) });
    const api = {
      plan,
      replan: plan,
      csv: (scenario) => niiIn(plan(scenario).outcome),
      frozenBest: (scenario, name) => frozenBest(new Planner(engine, portfolio), scenario, name),
    };
    return {
      call: (work) => new Promise((resolve) => waiting.push(() => resolve(work(api)))),
      inherit() {},
      stop() {},
    };
  },
}));
vi.mock('../kit/download', () => ({ download: (content) => downloads.push(content), stemOf: (name) => name }));

const tape = (Rate) => ({ Contracts: [{ Product: 'Mortgages', outstanding: 50, Rate, 'remaining months': 30 }] });
const BANKS = [scenarioBank(), scenarioBank(0, [], tape(0.06))];
const STEPS = ['edit', 'switch', 'tape', 'undo', 'export', 'freeze', 'rest', 'answer', 'answer', 'answer'];

const project = () => useProjectStore.getState().project;

test('whatever changes while work is running, no view or export has a result of other inputs', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const seen = new Set();
  const steps = fc.array(fc.tuple(fc.constantFrom(...STEPS), seeds), { minLength: 20, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(steps, async (list) => {
      const scenarios = list.slice(0, 2).map(([, seed], at) => ({ ...randomScenario(BANKS[0], seed), name: `${at}` }));
      useProjectStore.setState({ project: null, past: [] });
      setProject({ origin: { fileName: 'bank' }, portfolio: { ...BANKS[0] }, scenarios, current: 0, offers: [] });
      const exported = [];
      let release = () => {};
      const answer = (at) => waiting.splice(at % waiting.length, 1)[0]?.();
      for (const [step, seed] of list) {
        const before = project();
        const actions = {
          edit: () => changeScenario(({ name }) => ({ ...randomScenario(BANKS[0], seed), name })),
          switch: () => changeProject((now) => ({ ...now, current: 1 - now.current })),
          tape: () => changeProject((now) => ({ ...now, portfolio: { ...BANKS[seed % 2] } })),
          undo,
          export: () => [exported.push(niiIn(baselineOf(before.portfolio, scenarioOf(before)))), exportCsv('baseline')],
          freeze: () => void freezeBeforeEvents(),
          rest: () => vi.advanceTimersByTime(300),
          answer: () => answer(seed),
        };
        actions[step]();
        await vi.advanceTimersByTimeAsync(0);

        const { portfolio, scenarios: now, current } = project();
        const { solved, stale } = useResults.getState();
        const other = now[1 - current];
        // As the pack asks for the other scenario.
        const run = runOf(planEach, portfolio, [[other]]);
        const letGo = run.hold();
        release();
        release = letGo;
        const [compared] = run.state.getState().value ?? [];
        const shown = [
          ['screen', !stale && solved.outcome, now[current]],
          ['pack', compared?.outcome, other],
        ];
        for (const [where, outcome, scenario] of shown.filter(([, one]) => one)) {
          expect(niiIn(outcome), where).toBe(niiIn(baselineOf(portfolio, scenario)));
          seen.add(where);
        }
        // Only a freeze changes the project when an answer comes, and then with that scenario's own plan.
        for (const { budget } of step === 'answer' && project() !== before ? [now[current]] : []) {
          const asked = withoutEvents(portfolio, scenarioOf(before));
          expect(budget).toEqual(frozenBest(new Planner(engine, portfolio), asked, budget.name));
          seen.add('freeze');
        }
      }
      release();
      while (waiting.length > 0) await vi.advanceTimersByTimeAsync(0, answer(0));
      expect(downloads.splice(0).toSorted((a, b) => a - b)).toEqual(exported.toSorted((a, b) => a - b));
    }),
    runs(12),
  );
  vi.useRealTimers();
  expect(seen).toEqual(new Set(['screen', 'pack', 'freeze']));
});
