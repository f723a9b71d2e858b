import { readFileSync } from 'node:fs';
import { casePath, cli, expect, rowsOf, test } from './app';

const THESIS = JSON.parse(readFileSync(casePath('thesis-layout.expected.json'), 'utf8')).runs;
const ratio = (actual, expected) => expect(actual / expected).toBeCloseTo(1, 7);

test('upload, drag, edit a bound and export', async ({ page, app }) => {
  await app.open('thesis-layout.xlsx');
  ratio(await app.nii('Baseline'), THESIS[0].configurations.baseline.nii);
  ratio(await app.nii('Capital only'), THESIS[0].configurations.capital.nii);
  await expect(app.card()).toContainText('9.04bn');
  await expect(app.card('Capital only')).toContainText('LCR below');
  for (const part of [
    app.slider('Minimum NSFR'),
    app.card(),
    app.figure('LCR by month'),
    app.figure('NSFR by month'),
  ]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }

  const chart = app.figure('LCR by month');
  const axis = () => chart.locator('.recharts-cartesian-axis-tick-value').allTextContents();
  await expect(chart.locator('.marks')).toBeVisible();
  const [axisBefore, marksBefore] = [await axis(), await chart.locator('.marks').innerHTML()];
  await app.drag('Minimum LCR', 0.32);
  await expect(app.box('Minimum LCR')).toHaveValue('130');
  await app.settled();
  expect(await chart.locator('.marks').innerHTML()).not.toBe(marksBefore);
  expect(await axis()).toEqual(axisBefore);
  await page.mouse.up();
  await app.type('Minimum NSFR', 120);
  ratio(await app.nii(), THESIS[1].configurations.full.nii);

  const before = await app.download('Export plan (CSV)');
  cli(
    'solve',
    casePath('thesis-layout.xlsx'),
    '--set',
    'lcr_min=1.3',
    '--set',
    'nsfr_min=1.2',
    '--csv',
    test.info().outputPath('cli.csv'),
  );
  expect(before.text).toBe(readFileSync(test.info().outputPath('cli.csv'), 'utf8'));

  const { Name } = rowsOf(before.text).toSorted((a, b) => b.M1 - a.M1)[0];
  await app.tab('Plan', 'Balances and volumes');
  await app.select('Show').selectOption('New business');
  await app.button(Name).click();
  await app.select('To').selectOption('6');
  await app.type('Upper bound', 500);
  expect(await app.nii()).toBeLessThan(THESIS[1].configurations.full.nii - 1e6);
  const rows = rowsOf((await app.download('Export plan (CSV)')).text);
  const edited = rows.find((row) => row.Name === Name);
  expect(rows).toHaveLength(66);
  expect(edited.M1).toBe(5e8);
  expect(Math.max(edited.M2, edited.M3, edited.M4, edited.M5, edited.M6)).toBeLessThanOrEqual(5e8);
  await expect(page.getByRole('row', { name: Name }).first().getByRole('cell').nth(3)).toHaveAttribute(
    'title',
    '500,000,000.00, at its upper bound',
  );
});

test('the sliders outlast the solver', async ({ page, app }) => {
  await app.open('thesis-layout.xlsx');

  await test.step('200 rapid slider moves end on the right answer', async () => {
    await app.type('Minimum NSFR', 120);
    await app.slider('Minimum LCR').evaluate(async (slider) => {
      for (let move = 1; move <= 200; move++) {
        Reflect.set(HTMLInputElement.prototype, 'value', move === 200 ? 130 : 50 + ((move * 37) % 250), slider);
        slider.dispatchEvent(new Event('input', { bubbles: true }));
        await new Promise((resolve) => setTimeout(resolve, move % 3));
      }
    });
    ratio(await app.nii(), THESIS[1].configurations.full.nii);
  });

  await app.reset();
  await test.step('a crashed worker restarts with the edits intact', async () => {
    await app.type('Minimum NSFR', 120);
    await app.settled();
    // A worker can be gone before it answers, so its closing is what counts.
    await Promise.all(
      page
        .workers()
        .flatMap((worker) => [worker.waitForEvent('close'), worker.evaluate(() => self.close()).catch(() => {})]),
    );
    await app.type('Minimum LCR', 130);
    ratio(await app.nii(), THESIS[1].configurations.full.nii);
  });

  await app.reset();
  await test.step('a long solve shows progress, and can be cancelled and run again', async () => {
    // Keeps the solver's worker busy before its next answer, as a very large bank would.
    const solver = page.workers().find((worker) => worker.url().includes('solver'));
    await solver.evaluate(() => {
      const postMessage = self.postMessage.bind(self);
      self.postMessage = (...message) => {
        for (const end = Date.now() + 60_000; Date.now() < end;);
        postMessage(...message);
      };
    });
    await app.type('Upper bounds, all rows', 0.3);
    await expect(page.getByRole('progressbar', { name: 'Solving' })).toBeVisible();
    await app.button('Cancel').click();
    await expect(page.getByRole('alert')).toContainText('The solve was stopped');
    await app.button('Solve again').click();
    ratio(await app.nii(), THESIS[2].configurations.full.nii);
  });
});

test('settings are changed and taken back', async ({ page, app }) => {
  await app.open();

  await test.step('a drag is one step to undo, and reset can be undone too', async () => {
    const start = await app.nii();
    await app.drag('Minimum LCR', 0.36);
    await page.mouse.up();
    await expect(app.box('Minimum LCR')).toHaveValue('140');
    await app.button('Undo').click();
    await expect(app.box('Minimum LCR')).toHaveValue('120');
    await expect(app.button('Undo')).toBeDisabled();
    await app.button('Redo').click();
    await app.button('Reset').click();
    ratio(await app.nii(), start);
    await page.keyboard.press('Control+z');
    await expect(app.box('Minimum LCR')).toHaveValue('140');
  });

  await app.reset();
  await test.step('a value that cannot be used changes nothing, and says why', async () => {
    await app.type('Minimum LCR', -5);
    await expect(page.getByRole('alert')).toContainText('Minimum LCR must be at least 0');
    await expect(app.box('Minimum LCR')).toHaveValue('120');
    await app.type('Minimum LCR', '112,5');
    await expect(app.box('Minimum LCR')).toHaveValue('112.5');
    await page.getByRole('switch', { name: 'LCR' }).dblclick();
    await expect(app.box('Minimum LCR')).toHaveValue('112.5');
    await app.settled();
    await page.getByText('By row and month').click();
    await app.type('Lower bound', 5000);
    await expect(page.getByText('These settings cannot be planned.')).toBeVisible();
    await expect(page.locator('main')).toHaveAttribute('data-stale', 'true');
    await app.button('Back to what last worked').click();
    await app.settled();
  });

  await app.reset();
  await test.step('the bounds editor starts afresh after Undo and Reset, and one month locks the inputs that have none', async () => {
    for (const button of ['Undo', 'Reset']) {
      await app.select('Bounds for').selectOption('Aggregate');
      await app.select('From').selectOption('4');
      await app.type('Upper bound', 100);
      await app.button(button).click();
      await expect(app.select('Bounds for')).toHaveValue('');
      await expect(app.select('From')).toHaveValue('1');
    }
    await app.tab('Data');
    await app.select('Month').selectOption('3');
    await expect(app.box('Risk weight of Consumer loans')).toBeDisabled();
    await expect(app.box('Upper bound of Consumer loans')).toBeEnabled();
  });

  await app.reset();
  await test.step('the horizon can pass the monthly data, with a notice', async () => {
    await app.type('Horizon', 24);
    await expect(app.lead()).toContainText('over 24 months');
    await app.tab('Data');
    await expect(page.getByRole('tabpanel')).toContainText("the last year's pattern is carried on");
  });
});

test('past the reachable LCR, the conflict is named and one click repairs it', async ({ page, app }) => {
  await app.open('managed-bank.xlsx');
  await app.drag('Minimum LCR', 0.8);
  await page.mouse.up();
  await expect(app.card()).toContainText('No plan meets all these limits');
  await expect(app.figure('LCR by month')).toContainText('last good');
  await expect(page.getByRole('group', { name: 'The conflict' })).toContainText('LCR of at least 250% in M1');
  await app.button('Export plan (CSV)').click();
  await expect(page.getByRole('alert')).toContainText('Nothing was exported');
  await app.button(/The highest reachable LCR is 152\.5/).click();
  await expect(app.card()).toContainText('All limits met');
  await expect(page.getByText('Optimal, verified')).toBeVisible();
  // A failed export is forgotten once one succeeds.
  await app.download('Export plan (CSV)');
  await expect(page.getByText('Nothing was exported')).toBeHidden();
});

test('an unbounded plan leads to the bound that it lacks', async ({ app }) => {
  await app.open('unbounded.xlsx');
  await expect(app.card()).toContainText('Unbounded');
  await app.button('Bound Deposits').click();
  await app.type('Upper bound', 0);
  await expect(app.card()).toContainText('All limits met');
});

test('the realism check gives a verified plan within prudent limits, in one undoable click', async ({ page, app }) => {
  await app.open('thesis-layout.xlsx');
  await expect(page.getByText('grows assets by 106%')).toBeVisible();
  await app.button('Apply prudent limits').click();
  await expect(page.getByText('grows assets by')).toBeHidden();
  await expect(page.getByText('Optimal, verified')).toBeVisible();
  const rows = rowsOf((await app.download('More exports', /CSV, long form/)).text);
  const assets = Array.from({ length: 12 }, (_, t) =>
    rows
      .filter((row) => row.Month === t + 1 && row['PDC Descr'] === 'Asset')
      .reduce((total, row) => total + row.Exposure, 0),
  );
  expect(Math.max(...assets) / THESIS[0].configurations.baseline.monthly.assets[0]).toBeLessThan(1.05 + 1e-7);
  await app.button('Undo').click();
  await expect(page.getByText('Realism check')).toBeVisible();
});

test('limits switch on where the baseline meets them, and a custom one is built from a starter', async ({
  page,
  app,
}) => {
  await app.open('basel-factors.xlsx');
  const free = await app.nii();
  for (const name of ['Minimum leverage ratio', 'Maximum NII sensitivity', 'Maximum monthly change'])
    await app.add(name);
  await app.button('Add…').click();
  await expect(app.button('Maximum value sensitivity')).toBeDisabled();
  await app.button('Custom limit').click();
  await app.button('Loans to deposits').click();
  await expect(page.getByRole('dialog')).toContainText('6 rows, €36.0bn');
  await expect(page.getByRole('dialog')).toContainText('Today: 101.4%');
  await expect(app.box('Maximum')).toHaveValue('102');
  await app.type('Maximum', 101.9);
  await expect(app.box('Loans to deposits, max')).toHaveValue('101.9');
  await expect(app.figure('Loans to deposits')).toBeAttached();
  expect(await app.nii()).toBeLessThan(free);
  await expect(app.card('Baseline')).toContainText('All limits met');
});
