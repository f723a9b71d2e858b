import { readFileSync } from 'node:fs';
import { cli, csvFile, expect, test } from './app';

const KEY = 'nii-planner project';

/** Reads the remembered text, after writing `text` if it is given. */
const stored = (page, text?) =>
  page.evaluate(
    ([key, value]) =>
      new Promise((resolve) => {
        indexedDB.open('keyval-store').onsuccess = ({ target }) => {
          const store = target.result.transaction('keyval', 'readwrite').objectStore('keyval');
          if (value) store.put(value, key);
          const request = store.get(key);
          store.transaction.oncomplete = () => resolve(request.result ?? null);
        };
      }),
    [KEY, text],
  );

const warns = (page) => page.evaluate(() => !window.dispatchEvent(new Event('beforeunload', { cancelable: true })));

async function remember(page, app) {
  await app.button('Project').click();
  await page.getByRole('checkbox', { name: 'Remember on this device' }).click();
  await page.keyboard.press('Escape');
}

test("inputs are edited, marked and undone, and next month's workbook offers to keep them", async ({ page, app }) => {
  await app.open('tiny.xlsx');
  await app.tab('Data');
  await app.type('Rate of Loans', 7.2);
  await expect(app.box('Rate of Loans')).toHaveAttribute('title', 'Edited. In the file: 6');
  expect(await app.nii('Baseline')).toBeCloseTo(0.295, 6);
  await page.getByRole('checkbox', { name: 'Optimise Cash' }).click();
  expect(await app.nii()).toBeCloseTo(0.295, 6);
  await app.button('Undo').click();
  await app.select('Month').selectOption('M1');
  await app.type('Upper bound of Loans', 2);
  await expect(page.getByRole('list', { name: 'Edits' })).toContainText('Loans: upper bound 2 in M1');
  await app.button('Undo').click();
  await app.select('Month').selectOption('All months');
  await app.type('Risk weight of Cash', 100);

  await app.upload(
    csvFile('next.csv', 'Name,side,outstanding,Rate,growth\nLoans,Asset,100,0.06,0\nDeposits,Liability,100,0.02,0\n'),
  );
  await expect(page.getByRole('group', { name: 'Edits that no longer match' }).getByRole('listitem')).toHaveText([
    'Cash: risk weight 100%',
  ]);
  await app.button('Keep my edits').click();
  expect(await app.nii('Baseline')).toBeCloseTo(5.2, 6);
});

test('a saved project opens whole, in the page and on the command line; leaving unsaved warns', async ({
  page,
  app,
}) => {
  await app.open('basel-factors.xlsx');
  expect(await warns(page)).toBe(false);
  await app.tab('Scenarios');
  await app.button('Duplicate Base case').click();
  await app.type('Minimum LCR', 150);
  const nii = await app.nii();
  expect(await warns(page)).toBe(true);
  const { path } = await app.download('Project', /Save project/);
  expect(await warns(page)).toBe(false);
  await app.open(path);
  expect((await app.nii()) / nii).toBeCloseTo(1, 10);
  await app.tab('Scenarios');
  await expect(page.getByRole('textbox', { name: /Name of scenario/ })).toHaveCount(2);
  expect((JSON.parse(cli('solve', path, '--json')).configurations.full.nii * 1e6) / nii).toBeCloseTo(1, 10);
});

test('nothing is stored until asked; then it survives a reload, until it is forgotten', async ({ page, app }) => {
  await app.open();
  await app.type('Minimum LCR', 125);
  await app.settled();
  expect(await stored(page)).toBeNull();
  await remember(page, app);
  await app.type('Minimum LCR', 131);
  await expect.poll(() => stored(page)).toContain('"lcr_min":1.31');
  await page.reload();
  await expect(app.box('Minimum LCR')).toHaveValue('131');
  await app.button('Project').click();
  await app.button(/^Forget/).click();
  await expect.poll(() => stored(page)).toBeNull();
});

test('storage of format 1 opens, and newer storage is reported and kept', async ({ page, app }) => {
  const saved = readFileSync('fixtures/formats/project-1.json', 'utf8');
  await app.open();
  await stored(page, saved);
  await page.reload();
  await expect(page.getByRole('banner')).toContainText('italian.csv · Prudent');
  const newer = saved.replace('"format":1', '"format":99');
  await stored(page, newer);
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('newer version');
  await app.button('Try the sample bank').click();
  await remember(page, app);
  await expect(page.getByText('so that it is not overwritten')).toBeVisible();
  expect(await stored(page)).toBe(newer);
});

test("an offer outlasts Undo, Redo, another upload and a reload, and leaves next month's new limit", async ({
  page,
  app,
}) => {
  await app.open('awkward/limits-jan.xlsx');
  await remember(page, app);
  await app.type('Loan cap, max', 140);
  await app.upload('awkward/limits-feb.xlsx');
  await expect(app.button('Keep my edits')).toBeVisible();
  await app.button('Undo').click();
  await app.button('Redo').click();
  await app.upload('awkward/limits-feb.xlsx');
  await expect.poll(() => stored(page)).toContain('Card cap');
  await page.reload();
  await app.button('Keep my edits').click();
  await expect(app.box('Loan cap, max')).toHaveValue('140');
  await expect(app.box('Card cap, max')).toHaveValue('25');
});

test('leaving warns once another tab has replaced the remembered project', async ({ page, context, app }) => {
  await app.open('tiny.xlsx');
  await remember(page, app);
  await app.type('Minimum LCR', 125);
  await expect.poll(() => warns(page)).toBe(false);
  const other = await context.newPage();
  await other.goto('./');
  await other.getByRole('spinbutton', { name: 'Minimum LCR' }).fill('101');
  await expect(page.getByRole('alert')).toContainText('Another tab');
  expect(await warns(page)).toBe(true);
});

test.describe('with its service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('after one visit the app works offline', async ({ page, context, app }) => {
    await page.goto('./');
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await context.setOffline(true);
    await app.open('tiny.xlsx');
    expect(await app.nii()).toBeCloseTo(0.2359375, 5);
    expect((await app.download('Export plan (CSV)')).text).toContain('Loans');
  });
});
