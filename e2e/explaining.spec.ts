import * as XLSX from 'xlsx';
import { expect, test } from './app';

test('the Limits tab prices each setting and explains each row', async ({ page, app }) => {
  await app.open('thesis-layout.xlsx');
  await expect(page.getByRole('complementary')).toContainText('1 point more costs 11.5m a year');
  await app.tab('Limits');
  await expect(
    page
      .getByRole('table', { name: 'Limits by month' })
      .getByRole('row', { name: /^LCR/ })
      .locator('[data-state=binding]'),
  ).toHaveCount(10);
  await expect(page.getByRole('row', { name: /^Other RWA/ })).toContainText('100m more costs 60.1m');
  const row = page.getByRole('table', { name: 'Reasons' }).getByRole('row').nth(1);
  await expect(row).toBeVisible();
  await expect(page.getByRole('rowheader', { name: 'Least and most balances' })).toBeVisible();
  await expect(page.locator('body')).not.toContainText(/aggregate|exposure range/i);
  const figures = (await row.getByRole('cell').allTextContents())
    .slice(1, 9)
    .map((text) => Number(text.replace('−', '-').replace(',', '')));
  expect(Math.abs(figures.slice(0, 7).reduce((a, b) => a + b) - figures[7])).toBeLessThan(0.35);
  await expect(page.getByRole('table', { name: 'Bounds most worth lifting' }).getByRole('row')).toHaveCount(11);
});

test('a kink', async ({ page, app }) => {
  await app.open('tiny.xlsx');

  await test.step('at a kink, the price differs by direction', async () => {
    await app.type('Minimum LCR', 88.8888889);
    await expect(page.getByRole('complementary')).toContainText(
      'Differs by direction: 1 point more costs 0.000469, less is free',
    );
  });

  await test.step('at a kink, the pack has the price as the limit is eased, from whichever side it came', async () => {
    await page.evaluate(() => {
      window.print = () => void window.dispatchEvent(new Event('beforeprint'));
    });
    const printedAt = async (lcr, print) => {
      await page.evaluate(() => window.dispatchEvent(new Event('afterprint')));
      await app.type('Minimum LCR', lcr);
      await app.settled();
      await print();
      return page.locator('.pack li', { hasText: /^(LCR|Capital), in/ });
    };
    const byMenu = async () => {
      await app.button('More exports').click();
      await app.button(/^Print/).click();
    };
    await expect(await printedAt(120, () => page.keyboard.press('Control+p'))).toHaveText([
      /^LCR, in M1: 1 point more costs/,
    ]);
    // Both limits bind here, so easing either alone gains nothing.
    await expect(await printedAt(88.8888889, byMenu)).toHaveText(['LCR, in M1.', 'Capital, in M1.']);
  });
});

test('sweeps find the edge, can be cancelled, and a click sets the sliders', async ({ page, app }) => {
  await app.open('tiny.xlsx');
  await app.tab('Limits', 'Trade-offs');
  const sweep = app.figure('NII against Minimum LCR');
  await sweep.getByRole('button', { name: 'Cancel sweep' }).click();
  await sweep.getByRole('button', { name: 'Run the sweep' }).click();
  await expect(sweep).toContainText('Edge of feasibility: 133.33%');
  await expect(sweep).toContainText('Click the chart');
  await sweep.getByRole('application').hover({ position: { x: 52, y: 100 } });
  await expect(sweep.locator('.readout')).toContainText('50.0%');
  await sweep.getByRole('application').click({ position: { x: 52, y: 100 } });
  await expect(app.box('Minimum LCR')).toHaveValue('50');
  await app
    .figure('NII by LCR and NSFR')
    .locator('g > g')
    .filter({ hasText: /^LCR 100%, NSFR 120%: 0/ })
    .click();
  await expect(app.box('Minimum LCR')).toHaveValue('100');
  await expect(app.box('Minimum NSFR')).toHaveValue('120');
  await expect(page.getByRole('img', { name: /Where the NII gain comes from/ })).toBeAttached();
});

test('the plan and its scenarios', async ({ page, app }) => {
  await app.open('basel-factors.xlsx');

  await test.step('the plan sorts, filters and groups', async () => {
    await app.tab('Plan', 'Balances and volumes');
    const names = page.getByRole('table', { name: 'Plan' }).locator('tbody th button');
    await page.getByRole('searchbox').fill('mortgages');
    await app.button('Row (€m)').click();
    await app.button('Row (€m)').click();
    await expect(names).toHaveText(['Mortgages floating 20Y', 'Mortgages fixed 20Y']);
    await page.getByRole('searchbox').fill('');
    await app.select('Group by').selectOption('Group');
    await expect(names).toHaveCount(7);
  });

  await test.step('scenarios are duplicated, renamed, compared and deleted', async () => {
    await app.tab('Scenarios');
    await app.button('Duplicate Base case').click();
    await page.getByRole('textbox', { name: 'Name of scenario 2' }).fill('Buffer');
    await app.type('Minimum LCR', 160);
    await app.type('Minimum NSFR', 115);
    const table = page.getByRole('table', { name: 'Scenarios side by side' });
    await expect(table.getByRole('row').first()).toHaveText('ScenarioBase caseBuffer');
    await expect(table.getByRole('row', { name: /^Minimum LCR/ })).toHaveText('Minimum LCR110.0%160.0%');
    await expect(table.getByRole('row', { name: /^NII €/ })).toHaveText('NII€1.2035bn€1.1957bn');
    await expect(page.getByRole('table', { name: 'Plan differences' })).toContainText('Interbank borrowing 1M');
    await app.button('Delete Buffer').click();
    await expect(app.box('Minimum LCR')).toHaveValue('110');
  });
});

test("the report, the pack, a chart and the program carry the screen's figures", async ({ page, app }) => {
  await app.open('managed-bank.xlsx');
  const nii = await app.nii();
  const report = XLSX.read((await app.download('More exports', /Excel report/)).bytes);
  expect((report.Sheets.Summary.D3.v * 1e6) / nii).toBeCloseTo(1, 9);
  expect((await app.download('More exports', /Linear program/)).text).toMatch(/^NAME nii_planner$[^]*^ENDATA$/m);
  const { bytes } = await app.download('PNG of LCR by month');
  expect([bytes.toString('latin1', 1, 4), bytes.readUInt32BE(16) > 900]).toEqual(['PNG', true]);
  await app.button('Table of LCR by month').click();
  await expect(page.getByRole('table', { name: 'LCR by month' }).getByRole('row').nth(1)).toContainText('133.24%');
  const pages = (await page.pdf({ preferCSSPageSize: true })).toString('latin1').match(/\/Type \/Page\b/g);
  // The recommendation, statements, liquidity and capital, what rolls off and on, and the limits.
  expect(pages).toHaveLength(5);
  const printed = await page.evaluate(() => {
    window.dispatchEvent(new Event('beforeprint'));
    return [
      document.querySelector('.pack').textContent.includes('€1.227bn'),
      document.querySelectorAll('.pack .marks').length,
    ];
  });
  expect(printed).toEqual([true, 6]);
});

test.describe('in an Italian browser', () => {
  test.use({ locale: 'it-IT' });

  test('the CSV has semicolons and decimal commas', async ({ app }) => {
    await app.open('tiny.xlsx');
    expect((await app.download('Export plan (CSV)')).text).toMatch(/^Loans;.*;full;5,2[45]/m);
  });
});

test("the sample's status and data", async ({ page, app }) => {
  await app.sample();

  await test.step('the Data tab gives the capital limit as a ratio, as every other view does', async () => {
    await app.tab('Data');
    await expect(page.getByRole('table', { name: 'Limits on the baseline' })).toContainText(
      'Capital ratio≥ 14.0%✓ met',
    );
  });

  await test.step('the status names the method, and HiGHS confirms the plan on screen and no other', async () => {
    await app.button('Optimal, verified').click();
    await expect(page.getByText("Solved by NII Planner's own method")).toBeVisible();
    await app.button(/^Confirm with HiGHS/).click();
    await expect(app.button('Optimal, verified · HiGHS agrees')).toBeVisible();
    await app.type('Minimum LCR', 135);
    await expect(app.button('Optimal, verified')).toBeVisible();
  });
});
