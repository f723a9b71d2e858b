import * as XLSX from 'xlsx';
import { expect, test } from './app';
import { expectAxeClean } from './axe';
import { within } from './steps';

// The committee's questions on risk. Each list of steps is the whole of what the analyst does on the community bank.
const view = (page, name) => [
  () => page.getByRole('tab', { name: 'Risk' }).click(),
  () => page.getByRole('radio', { name, exact: true }).check(),
];
const table = (page, name) => page.getByRole('table', { name, exact: true });
const row = (page, of, name) => table(page, of).getByRole('row', { name });
const figure = (page, label) => page.locator('.key-figures > div', { hasText: label }).locator('strong');

test.beforeEach(({ app }) => app.community());

test('how long would we last in a run', async ({ page, app }) => {
  await within(2, ...view(page, 'Liquidity'));
  const chart = app.figure('Sources and uses in a run');
  await expect(figure(page, 'Survival today')).toHaveText('Over a year');
  await expect(row(page, 'Sources and uses', /Facilities/)).toContainText('140.0');
  await expect(page.getByText(/are illustrative/)).toBeVisible();
  await expect(table(page, 'Parts of the LCR')).toBeHidden();

  // Just under the severity that it survives, cash lasts the three months and little more.
  const breaking = (await figure(page, 'Just survives').textContent()).replace('× ', '');
  await app.type('Severity', breaking);
  await expect(figure(page, 'Survival today')).toHaveText(/^9\d days$/);
  await expect(chart).toContainText(/Cash runs out\s*on day 9\d/);
  await app.slider('Severity').press('ArrowRight');
  await expect(figure(page, 'Survival today')).toHaveText(/^[5-8]\d days$/);
  await expect(figure(page, 'Cover over 3 months')).toHaveText(/^9\d\.\d+%$/);

  await page.getByRole('radio', { name: 'Baseline' }).check();
  await app.select('At').selectOption('May 27');
  const inMay = figure(page, 'Survival at the end of May 27');
  await expect(page.locator('.tab-panel [aria-busy=true]')).toHaveCount(0);
  await app.button('Table of Survival along the plan').click();
  await expect(
    row(page, 'Survival along the plan', /^May 27/)
      .getByRole('cell')
      .first(),
  ).toHaveText(await inMay.textContent());
});

test('on rates and capital', async ({ page, app }) => {
  await test.step('what is capital after our unrealised losses', async () => {
    await within(2, ...view(page, 'Capital'));
    const memo = 'Capital at market values';
    await expect(page.getByText('Unrealised losses today are $24.8m, or 31.8% of capital.')).toBeVisible();
    await expect(row(page, memo, /^Capital \$/)).toContainText('$78.0m$53.2m');
    await expect(row(page, memo, /^Leverage ratio/)).toContainText('8.7%6.1%');
    await app.button('Edit market values').click();
    await app.type('Market value: Municipals (HTM)', 45_000);
    await app.button('Done').click();
    await expect(row(page, memo, /^Capital \$/)).toContainText('$78.0m$59.5m');
  });

  await app.tab('Overview');
  await test.step('are we within policy at ±100 to 400 bp; and a limit is typed into the table', async () => {
    await within(2, ...view(page, 'Rates'));
    await expect(page.getByText('The plan is within its 16 limits.')).toBeVisible();
    await expect(table(page, 'Rate policy').getByRole('rowheader', { name: / bp$/ })).toHaveCount(8);
    const shock = row(page, 'Rate policy', /^\+200 bp/);
    await expect(shock.getByRole('cell').first()).toHaveText(/^[−+]\$[\d.]+[km] [−+][\d.]+%$/);
    await expect(shock.getByRole('cell').nth(2)).toHaveText(/^−\$[\d.]+m −2\d\.\d%$/);

    const before = await app.nii();
    await app.type('Limit on EVE at +200 bp', 5);
    await expect(page.getByText(/has no plan, so this is the baseline/)).toBeVisible();
    await expect(page.getByText(/^The plan is outside policy on EVE at \+200 bp\./)).toBeVisible();
    await app
      .button(/EVE fall at \+200 bp/)
      .filter({ hasText: '%' })
      .first()
      .click();
    await expect(shock).toContainText('binding');
    expect(await app.nii()).toBeLessThan(before);

    await app.select('Limit of the rate policy').selectOption('EVE at +200 bp (binds)');
    await expect(page.locator('.policy-limits .price')).toContainText(/1 point more earns \$/);
    await app.type('Maximum EVE fall at +200 bp', 40);
    await expect(app.box('Limit on EVE at +200 bp')).toHaveValue('40');
    await app.type('Limit on EVE at +200 bp', '');
    await expect(page.getByText('The plan is within its 15 limits.')).toBeVisible();
  });
});

test('what reprices next year, and at what rates; and every view by keyboard, at 390 px', async ({ page, app }) => {
  await within(2, ...view(page, 'Repricing'));
  const name = 'What rolls off and on';
  await expect(table(page, name).getByRole('columnheader', { name: /^3 months to/ })).toHaveCount(4);
  const cells = row(page, name, /^CRE owner-occupied/).getByRole('cell');
  await expect(cells.nth(0)).toHaveText('5.5');
  await expect(cells.nth(1)).toHaveText('5.40%');
  await expect(cells.nth(3)).toHaveText(/^6\.\d\d%$/);
  await expect(page.getByText(/By the end of Nov 27, \$\d+m of assets roll off at 6\.\d\d%/)).toBeVisible();
  expect(await page.locator('.rollover').evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);

  await page.setViewportSize({ width: 390, height: 768 });
  await app.tab('Risk', 'Liquidity');
  for (const shown of ['Sources and uses', 'Rate policy', 'What rolls off and on', 'Capital at market values']) {
    await expect(table(page, shown)).toBeVisible();
    await expectAxeClean(page, shown === 'Sources and uses' ? 'html' : 'main');
    expect(await page.locator('html').evaluate((html) => html.scrollWidth - html.clientWidth), shown).toBe(0);
    await page.keyboard.press('ArrowRight');
  }
  await app.button('Terms of the run').press('Enter');
  await expect(page.getByRole('dialog')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(app.button('Terms of the run')).toBeFocused();
  await page.keyboard.press('Tab');
  await page.keyboard.press('ArrowUp');
  await expect(app.slider('Severity')).toHaveValue('1.05');
});

test('a pledge, a facility and a commitment count in the run, and reach the outputs', async ({ page, app }) => {
  await app.tab('Risk', 'Liquidity');
  await app.button('Terms of the run').click();
  await app.type('Pledged: US Treasuries (AFS)', 50_000);
  await expect(app.box('Pledged: US Treasuries (AFS)')).toHaveValue('');
  await app.type('Pledged: US Treasuries (AFS)', 10_000);
  await expectAxeClean(page);
  await app.button('Add a facility').click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Discount window');
  await app.type('Unused today', 25_000);
  await app.add('Commitment');
  await app.type('Undrawn amount', 5000);
  const expectRun = async () => {
    await expect(row(page, 'Sources and uses', /Facilities/)).toContainText('165.0');
    // Of 94.4, less the pledge at its market price of 93%.
    await expect(row(page, 'Sources and uses', /Securities/)).toContainText('85.1');
    await expect(row(page, 'Sources and uses', /Commitments/)).toContainText('−10.0');
  };
  await expectRun();

  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  await expect(page.locator('.pack')).toContainText(/How long cash lasts.*165\.0.*\$53\.2m.*within its 16 limits/);
  await page.evaluate(() => dispatchEvent(new Event('afterprint')));
  const report = XLSX.read((await app.download('More exports', /^Excel report/)).bytes);
  expect(XLSX.utils.sheet_to_csv(report.Sheets.Run)).toContain('Discount window,facility');

  const nii = await app.nii();
  const { path, bytes } = await app.download('Project', /^Download workbook/);
  expect(XLSX.utils.sheet_to_json(XLSX.read(bytes).Sheets.Policy)).toHaveLength(8);
  await app.open(path);
  expect(await app.nii()).toBeCloseTo(nii, -1);
  await app.tab('Risk', 'Liquidity');
  await expectRun();
});
