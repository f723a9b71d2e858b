import { pathToFileURL } from 'node:url';
import { test as plain } from '@playwright/test';
import { expect, test } from './app';

test('a bare bank goes from the drop to a printed pack', async ({ page, app }) => {
  await app.open('awkward/bare-community-bank.csv');
  await expect(app.select('Category of Residential mortgages')).toHaveValue('mortgages');
  await app.button('Accept the suggestions').click();
  await expect(page.getByText('Optimal, verified')).toBeVisible();
  await expect(app.card()).toContainText(/\+[0-7]\.\d%.*NIM.*All limits met/);
  await expect(page.getByRole('complementary')).toContainText('assumed');
  await expect(page.getByText('Realism check')).toBeHidden();
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  await expect(page.locator('.pack')).toContainText(
    /Recommendation.*more NII than the baseline.*Lend more in .* a month in .*Statements.*Assumptions/,
  );
  await page.evaluate(() => dispatchEvent(new Event('afterprint')));
  expect((await page.pdf()).length).toBeGreaterThan(20_000);
  await app.button('Undo').click();
  await expect(app.card()).toContainText('Unavailable');
});

test("a community bank's own sheet goes to a pack, and on to next month", async ({ page, app }) => {
  await app.communityFromItsSheet();
  await expect(page.getByRole('region', { name: 'Questions' })).toContainText(
    // On the bank's curve, and no longer on the flat one that stood in for it.
    'breaks a typical policy: EVE fall at +400 bp (50.7%',
  );
  await app.button('Plan at no worse than today').click();
  await expect(app.card()).toContainText('Within eased limits');
  await app.tab('Plan', 'Statements');
  await expect(page.getByRole('row', { name: /^Loans to deposits 83\.2%/ })).toBeVisible();
  await expect(page.getByRole('row', { name: /^Equity 78,000/ })).toBeVisible();
  await app.tab('Data');
  await app.type('Core share of Savings', 30);
  await app.select('Line of FHLB stock').selectOption('Securities');
  await app.settled();
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  await expect(page.locator('.pack')).toContainText(/30 Nov 2026.*Statements.*Securities194,000/);
  await page.evaluate(() => dispatchEvent(new Event('afterprint')));

  await app.upload('fixtures/banks/community-2026-12.xlsx');
  await app.button('Accept and import').click();
  await app.button('Keep my edits').click();
  await expect(page.getByRole('banner')).toContainText('31 Dec 2026');
  await app.tab('Plan', 'Statements');
  await expect(page.getByRole('row', { name: /^Securities 193,000/ })).toBeVisible();
  await expect(page.getByText('Optimal, verified')).toBeVisible();
});

test('the served app offers the template, the single file and the licences', async ({ page, app }) => {
  await page.goto('./');
  expect((await app.download('Download template')).path).toMatch(/nii-planner-template\.xlsx$/);
  const fetched = async (name) =>
    (await page.request.get(await page.getByRole('link', { name }).getAttribute('href'))).text();
  expect(await fetched('Download the app as one file')).toContain("default-src 'none'");
  expect(await fetched('Licences')).toMatch(/xlsx[^]*highs[^]*react/);
});

plain('the single file solves and exports from disk, with the network off', async ({ page, context }) => {
  const problems = [];
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  context.on('request', (request) => !/^(file|blob|data):/.test(request.url()) && problems.push(request.url()));
  await context.setOffline(true);
  await page.goto(pathToFileURL('dist/nii-planner.html').href);
  await page.locator('input[type=file]').first().setInputFiles('fixtures/cases/tiny.xlsx');
  await expect(page.getByText('Optimal, verified')).toBeVisible();
  for (const names of [
    ['Export plan (CSV)'],
    ['More exports', 'Excel report'],
    ['PNG of LCR by month'],
    ['Project', 'Licences'],
  ]) {
    const download = page.waitForEvent('download');
    for (const name of names) await page.getByRole('button', { name }).click();
    expect(await (await download).failure()).toBeNull();
  }
  expect(problems).toEqual([]);
});

test('a bare balance sheet is not called unbounded while its suggestions are open', async ({ app }) => {
  await app.open('awkward/bare-community-bank.csv');
  await expect(app.button('Accept the suggestions')).toBeVisible();
  await expect(app.button('Unbounded')).toHaveCount(0);
  await app.button('Not now').click();
  await expect(app.button('Unbounded')).toBeVisible();
});
