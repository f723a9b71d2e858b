import { del, get, set } from 'idb-keyval';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { BANK, KEY, loadPage, settle } from '../../../testing/page';

let page;
const project = () => page.useProjectStore.getState().project;
const message = () => page.useView.getState().message?.text;

async function edit(lcr_min) {
  page.setSettings({ lcr_min });
  await settle();
}

async function remember() {
  page.remember(project().portfolio);
  await settle();
}

beforeEach(async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  await del(KEY);
  page = await loadPage();
  await page.openUpload(new File([BANK], 'bank.csv'));
  await edit(1.25);
});

afterEach(() => vi.restoreAllMocks());

test('trying the sample does not displace the remembered project', async () => {
  await remember();
  await page.openSample();
  expect(message()).toContain('This device still remembers');
  await edit(1.31);
  page = await loadPage();
  expect(page.scenarioOf(project()).settings.lcr_min).toBe(1.25);
});

test("another tab's work is not overwritten", async () => {
  await remember();
  await set(KEY, 'written by another tab');
  await edit(1.31);
  expect(message()).toContain('Another tab');
  expect(await get(KEY)).toBe('written by another tab');
});

test.each([
  ['full', IDBObjectStore, 'put'],
  ['blocked', IDBDatabase, 'transaction'],
])('%s storage gets a message, and the work stays', async (_, owner, method) => {
  vi.spyOn(owner.prototype, method).mockImplementation(() => {
    throw new DOMException('No room', 'QuotaExceededError');
  });
  page.remember(project().portfolio);
  await vi.waitFor(() => expect(message()).toContain('storage is full or blocked'));
  expect(page.scenarioOf(project()).settings.lcr_min).toBe(1.25);
});

test('leaving warns of edits that the sample displaced', async () => {
  await page.openSample();
  expect(page.isUnsaved(project())).toBe(false);
  expect(page.wouldLoseWork()).toBe(true);
});

test('leaving warns of an approved plan that the sample displaced', async () => {
  page.undo();
  page.changeProject((now) => ({ ...now, approved: [{ asOf: '2026-12-31', isApproved: true, rows: [] }] }));
  await page.openSample();
  expect(page.wouldLoseWork()).toBe(true);
});
