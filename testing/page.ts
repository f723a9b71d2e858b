// The page's stores without a browser: files are read in place, and nothing is solved.
import 'fake-indexeddb/auto';
import { get } from 'idb-keyval';
import { vi } from 'vitest';
import { open } from './helpers';

export const KEY = 'nii-planner project';
export const BANK = 'Name,side,outstanding,Rate\nLoans,Asset,100,0.05\nDeposits,Liability,100,0.02\n';

const reader = {
  open: async (_, file) => open(await file.text()),
  addition: () => null,
  sample: () => open(BANK),
};
vi.mock('../src/worker/clients', () => ({
  workbookClient: () => ({ call: (work) => work(reader), stop() {} }),
  solverClient: () => ({ call: () => new Promise(() => {}), inherit() {}, stop() {} }),
}));

/** The page's stores as a reload leaves them. */
export async function loadPage() {
  const tabs = Object.assign(new EventTarget(), { postMessage() {} });
  vi.clearAllTimers();
  vi.resetModules();
  vi.stubGlobal('window', new EventTarget());
  vi.stubGlobal('localStorage', {});
  vi.stubGlobal('BroadcastChannel', function () {
    return tabs;
  });
  const page = {
    tabs,
    ...(await import('../src/ui/state/project')),
    ...(await import('../src/ui/state/opening')),
    ...(await import('../src/ui/state/remember')),
    ...(await import('../src/ui/state/saved')),
    ...(await import('../src/ui/state/view')),
  };
  await page.resume();
  return page;
}

export async function settle() {
  await vi.runAllTimersAsync();
  for (let turn = 0; turn < 3; turn++) await get(KEY);
}
