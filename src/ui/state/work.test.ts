import fc from 'fast-check';
import { del, get, set } from 'idb-keyval';
import { expect, test, vi } from 'vitest';
import { keepOffers } from '../../scenario/carry-over';
import { projectText } from '../../scenario/project';
import { restoreProject } from '../../scenario/saved/restore';
import { limitsOf, withLimits } from '../../scenario/scenario';
import { BLANK_LIMIT } from '../../scenario/starter-limits';
import { projectOf } from '../../../testing/helpers';
import { runs } from '../../../testing/random-bank';
import { BANK, KEY, loadPage, settle } from '../../../testing/page';

/** Each edit is a limit with a name of its own, so it can be followed wherever it goes. */
const editsIn = (project) =>
  new Set(
    project
      ? [project, ...project.offers].flatMap(({ scenarios }) =>
          scenarios.flatMap(({ limitChanges }) => limitChanges.map(({ name }) => name)),
        )
      : [],
  );

const storedEdits = async () => editsIn((await get(KEY)) && restoreProject(await get(KEY)));

const STEPS = [
  'edit',
  'edit',
  'edit',
  'upload',
  'upload',
  'sample',
  'undo',
  'redo',
  'keep',
  'keep',
  'decline',
  'save',
  'remember',
  'other tab',
  'reload',
];

/** `own` is on screen, `offered` awaits an answer, and `aside` was displaced. Only undo and decline let an edit go. */
const START = { own: [], offered: [], aside: [] };

test("no edit disappears without the analyst's word", async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...STEPS), { minLength: 10, maxLength: 30 }), async (steps) => {
      await del(KEY);
      let page = await loadPage();
      const project = () => page.useProjectStore.getState().project;
      const upload = () => page.openUpload(new File([BANK], 'bank.csv'));
      let [history, at] = [[START], 0];
      const inFiles = new Set();
      const record = (change) => (history = [...history.slice(0, ++at), { ...history[at - 1], ...change }]);
      await upload();

      for (const [index, step] of [...steps, 'reload'].entries()) {
        const { own, offered, aside } = history[at];
        const actions = {
          edit() {
            const name = `Edit ${index}`;
            page.changeScenario((scenario, portfolio) =>
              withLimits(portfolio, scenario, [...limitsOf(portfolio, scenario), { ...BLANK_LIMIT, name, max: 1e6 }]),
            );
            record({ own: [...own, name] });
          },
          upload: () => upload().then(() => record({ own: [], offered: [...offered, ...own] })),
          sample: () => page.openSample().then(() => record({ ...START, aside: [...aside, ...offered, ...own] })),
          undo: () => [page.undo(), (at = Math.max(0, at - 1))],
          redo: () => [page.redo(), (at = Math.min(history.length - 1, at + 1))],
          keep: () =>
            offered.length > 0 && [
              page.changeProject((now) => keepOffers(now).project),
              record({ own: [...offered, ...own], offered: [] }),
            ],
          decline: () =>
            offered.length > 0 && [page.changeProject((now) => ({ ...now, offers: [] })), record({ offered: [] })],
          save: () => [
            page.markInFile(project()),
            editsIn(restoreProject(projectText(project()))).forEach((name) => inFiles.add(name)),
          ],
          remember: () => page.remember(project().portfolio),
          async 'other tab'() {
            await set(KEY, projectText(await projectOf(`${BANK}Row ${index},Asset,1,0.01\n`)));
            page.tabs.dispatchEvent(new Event('message'));
          },
          async reload() {
            const stored = await storedEdits();
            const lost = [...own, ...offered, ...aside].filter((name) => !stored.has(name) && !inFiles.has(name));
            const warns = page.wouldLoseWork();
            expect(warns ? [] : lost).toEqual([]);
            seen.add(`${warns ? 'warned' : 'quiet'} with ${stored.size > 0 ? 'edits' : 'none'} stored`);
            page = await loadPage();
            expect(editsIn(project())).toEqual(stored);
            if (!project()) await upload();
            const kept = [...editsIn({ ...project(), offers: [] })];
            [history, at] = [
              [{ own: kept, offered: [...stored].filter((name) => !kept.includes(name)), aside: [] }],
              0,
            ];
          },
        };
        await actions[step]();
        await settle();
        expect(editsIn(project())).toEqual(new Set([...history[at].own, ...history[at].offered]));
        expect(editsIn({ ...project(), offers: [] })).toEqual(new Set(history[at].own));
        const isRemembered = page.isRemembered(page.useRemember.getState(), project().portfolio);
        expect(isRemembered ? await storedEdits() : editsIn(project())).toEqual(editsIn(project()));
      }
    }),
    runs(60),
  );
  vi.useRealTimers();
  expect(seen.size).toBe(4);
});
