import { expect, test } from './app';
import { expectAxeClean } from './axe';
import { inEachView } from './views';

test('axe is clean on the way in, and on faults', async ({ page, app }) => {
  await page.goto('./');
  await expectAxeClean(page);
  await app.upload('fixtures/formats/italian.csv');
  await expect(app.select('Attivo')).toHaveValue('Asset');
  await expectAxeClean(page);
  await app.open('awkward/bare-community-bank.csv');
  await expectAxeClean(page);
  await app.sample();
  for (const name of ['Event', 'Product', 'Your own rate path']) {
    await app.add(name);
    await expectAxeClean(page);
    await app.button('Cancel').click();
  }
  await app.type('Minimum LCR', 300);
  await app.upload('faulty/error-cell.xlsx');
  await expect(app.button(/highest reachable/)).toBeVisible();
  await expectAxeClean(page);
  await app.button('Edit Wholesale funding').click();
  await expectAxeClean(page);
});

test('axe is clean on every view', async ({ page, app }) => {
  test.slow();
  await app.sample();
  await app.tab('Scenarios');
  await app.button('Duplicate Base case').click();
  await app.type('Minimum LCR', 135);
  await inEachView(page, async (view) => {
    await expect(page.getByText(/Working out|Taking the|Solving the scenarios/)).toHaveCount(0);
    await expectAxeClean(page, view === 'Overview' ? 'html' : 'main');
  });
});
