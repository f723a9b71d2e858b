import { expect, test } from './app';
import { within } from './steps';

// The committee's questions. Each list of steps is the whole of what the analyst does on the sample bank.
const click = (app, name) => () => app.button(name).click();
const choose = (app, name, label) => () => app.select(name).selectOption({ label });
const fill = (app, name, value) => () => app.box(name).fill(String(value));
const event = (app, rows, month, box, value) => [
  click(app, 'Add…'),
  click(app, 'Event'),
  choose(app, 'Rows', rows),
  choose(app, 'Month', month),
  fill(app, box, value),
  click(app, 'Add the event'),
];

test.beforeEach(({ app }) => app.sample());

test('what should we do, in five lines; and adopting three moves gives that gain', async ({ page, app }) => {
  await within(1, click(app, 'Best moves'));
  await expect(page.getByRole('heading', { name: 'The best 5 moves' })).toBeVisible({ timeout: 90_000 });
  const moves = page.getByRole('list', { name: 'Moves' }).getByRole('listitem');
  await expect(moves).toHaveCount(5);
  await app.button(/^3 moves/).click();
  const [gain] = /€[\d.]+m/.exec(await page.getByText(/% of the whole gain/).textContent());
  await app.button('Adopt').press('Enter');
  await expect(page.getByRole('heading', { name: 'The adopted moves' })).toBeFocused();
  await expect(app.lead()).toContainText(new RegExp(`^${gain} more profit than the budget.*best few moves: 3 adopted`));
  await expect(page.getByText('Optimal, verified')).toBeVisible();
  await app.button('Undo').click();
  await expect(page.getByRole('heading', { name: 'Gain over the budget' })).toBeVisible();
  for (const name of [/^Rule out /, /: out ✕$/]) {
    await app.button(name).first().press('Enter');
    await expect(page.getByRole('heading', { name: /^The best/ })).toBeFocused();
  }
});

test('on events', async ({ page, app }) => {
  await test.step('we issue a 500m bond in June', async () => {
    await within(6, ...event(app, 'Senior bonds issued', 'Jun 27', 'Or an amount', 500));
    await expect(page.getByText(/best plan's profit: −€.* LCR \d+% → \d+%, NSFR/)).toBeVisible();
    await expect(app.card()).toContainText('All limits met');
    await page.getByRole('switch', { name: 'Apply Rise in Senior bonds issued' }).click();
    await expect(app.figure('LCR by month').locator('.flag')).toHaveCount(0);
  });

  await app.reset();
  await test.step('we lose 10% of deposits in March; and it hits the approved plan, and we act from April', async () => {
    const names = ['Baseline', 'Budget', 'Capital only', 'Full regulation'];
    const incomes = () => Promise.all(names.map(app.nii));
    const before = await incomes();
    await within(6, ...event(app, 'All Deposits', 'Mar 27', 'Share of the balance', -10));
    await expect(app.figure('LCR by month').locator('.flag')).toHaveCount(1);
    (await incomes()).forEach((nii, at) => expect(nii).toBeLessThan(before[at]));

    await within(3, click(app, 'Freeze the plan before the events'), choose(app, 'Act from', 'Apr 27'));
    await expect(page.getByText('The budget is now the plan before the events')).toBeVisible();
    await expect(app.card('Budget')).toContainText('LCR below in Mar 27');
    await expect(app.card()).toContainText('All limits met from Apr 27. Before: LCR below in Mar 27');
  });
});

test('on products', async ({ page, app }) => {
  await test.step('a product is renamed, and keeps its event and its part of the budget', async () => {
    await app.add('Product');
    await app.button('Add the product').click();
    for (const step of event(app, 'New fixed-rate mortgages', 'Mar 27', 'Or an amount', 100)) await step();
    await app.settled();
    await app.add('Freeze as budget');
    await expect(page.getByText('The budget is now')).toBeVisible();
    const budget = await app.nii('Budget');
    await app.button('Edit New fixed-rate mortgages').click();
    await page.getByRole('textbox', { name: 'Name' }).fill('consumer loans');
    await page.keyboard.press('Enter');
    await expect(page.getByText('Another row has this name')).toBeVisible();
    await page.getByRole('textbox', { name: 'Name' }).fill('Green mortgages');
    await page.keyboard.press('Enter');
    await expect(app.button('Edit Green mortgages')).toBeFocused();
    await expect(app.button('Edit New fixed-rate mortgages')).toHaveCount(0);
    await expect(page.getByText('+€100m in Green mortgages')).toBeVisible();
    expect(await app.nii('Budget')).toBe(budget);
  });

  await app.reset();
  await test.step('we launch a product, and download the bank with it', async () => {
    await within(
      8,
      click(app, 'Add…'),
      click(app, 'Product'),
      choose(app, 'Like', 'Corporate loans'),
      () => page.getByRole('textbox', { name: 'Name' }).fill('Green loans'),
      fill(app, 'Rate', 2.5),
      click(app, 'Add the product'),
    );
    await expect(page.getByText(/does not want it until its rate is at least \d+ bp higher/)).toBeVisible();
    await app.button('Edit Green loans').click();
    await app.type('Rate', 'six');
    await expect(page.getByRole('dialog')).toBeVisible();
    await app.type('Rate', 6);
    await expect(page.getByRole('dialog')).toBeHidden();
    await expect(page.getByText('The plan wants it')).toBeVisible();
    const nii = await app.nii();
    const { path } = await app.download('Project', /^Download workbook/);
    await app.open(path);
    expect(await app.nii()).toBeCloseTo(nii, -1);
  });
});

test('on rates', async ({ page, app }) => {
  await test.step('rates fall, or the curve steepens', async () => {
    const before = await app.nii();
    for (const view of ['Rates fall 100 bp over a year', 'The curve steepens by 100 bp']) {
      await app.reset();
      await within(3, click(app, 'Add…'), click(app, view));
      await expect(app.figure(`The view: ${view}`)).toBeVisible();
      await expect(page.getByRole('table', { name: "How today's plan fares" })).toContainText(/on this view€[\d.]+m−€/);
      expect(await app.nii()).toBeLessThan(before);
    }
  });

  await app.reset();
  await test.step('on a Treasury curve, a tighter EVE limit brings swaps into the plan', async () => {
    await app.upload({
      name: 'yields.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from('Date,"3 Mo","2 Yr","5 Yr","10 Yr","30 Yr"\n12/31/2026,2.0,2.2,2.5,2.85,3.1'),
    });
    await expect(app.select('Curve quotes')).toHaveValue('par');
    await app.tab('Plan', 'Balances and volumes');
    await page.getByRole('searchbox', { name: 'Filter rows' }).fill('payer');
    const closing = async () =>
      Number(
        (
          await page
            .getByRole('row', { name: /Payer swaps/ })
            .getByRole('cell')
            .nth(1)
            .textContent()
        ).replace(',', ''),
      );
    const held = await closing();
    await app.type('Maximum EVE fall', 7);
    await expect.poll(closing).toBeGreaterThan(held + 50);
    await app.tab('Limits');
    await expect(page.getByRole('row', { name: /^EVE fall \((Steepener|Parallel up)/ })).toContainText('binding');
  });
});

test('on limits and years', async ({ page, app }) => {
  await test.step('what year 2 looks like', async () => {
    await within(1, click(app, 'Statements'));
    for (const name of ['Balance sheet', 'Income', 'Ratios']) {
      const table = page.getByRole('table', { name });
      await expect(table.getByRole('columnheader', { name: '2028', exact: true })).toBeVisible();
      await expect(table).toBeInViewport({ ratio: 1 });
    }
  });

  await app.reset();
  await test.step('whether we are within the rate-risk limits', async () => {
    await within(1, click(app, 'Rate risk'));
    await expect(page.getByRole('table', { name: 'EVE under six shocks' }).getByRole('row')).toHaveCount(7);
    await expect(page.getByRole('table', { name: 'NII under each path' })).toContainText('Short down');
    await expect(app.figure('Worst EVE fall by month')).toBeVisible();
  });

  await app.reset();
  await test.step('an LCR of 140% from July only', async () => {
    await within(
      4,
      click(app, 'Add…'),
      click(app, 'Minimum LCR from a month on'),
      choose(app, 'Starts in', 'Jul 27'),
      fill(app, 'Minimum LCR from Jul 27', 140),
    );
    await expect(page.locator('.step .price')).toContainText(/1 point more costs €/);
    await app.button('Table of LCR by month').click();
    const months = page.getByRole('table', { name: 'LCR by month' });
    await expect(months.getByRole('row', { name: /^Jul 27 140.00%/ })).toBeVisible();
    await expect(months.getByRole('row', { name: /^Jun 27 130.00%/ })).toBeVisible();
  });

  await app.reset();
  await test.step('with no plan, what the last good one earned is named as profit', async () => {
    await app.type('Minimum NSFR', 140);
    await expect(page.getByText(/The last good plan earned €[\d.]+m of profit\./)).toBeVisible();
  });
});

test('on the budget', async ({ page, app }) => {
  await test.step('a narrow breach does not read as the limit itself', async () => {
    await app.add('Freeze as budget');
    await app.add('Rates fall 100 bp over a year');
    await expect(page.getByRole('table', { name: 'EVE under six shocks' })).toContainText(/−12\.0\d+% broken/);
    await expect(app.card('Budget')).toContainText(/NSFR below/);
    await app.tab('Limits');
    await expect(page.getByRole('rowheader', { name: 'Per-row balance change' })).toBeVisible();
    await page.getByRole('radio', { name: 'Budget' }).check();
    await expect(page.getByRole('row', { name: /^NSFR/ })).toContainText(/114\.9\d+% broken/);
    await expect(page.getByRole('row', { name: /^EVE fall/ })).toContainText(/12\.0\d+% broken/);
    await expect(page.getByRole('cell', { name: /^(115|12)\.0% broken/ })).toHaveCount(0);
    const overflows = () =>
      page.locator('.limits-map').evaluateAll((boxes) => boxes.map((box) => box.scrollWidth - box.clientWidth));
    await expect(page.getByRole('table', { name: 'Limits by quarter' }).getByRole('columnheader').last()).toHaveText(
      'Q4 28',
    );
    expect(await overflows()).toEqual([0]);
    await app.select('By').selectOption('Month');
    await expect(page.getByRole('table', { name: 'Limits by month, from Jan 28' })).toContainText('Dec 28');
    expect(await overflows()).toEqual([0, 0]);
  });

  await app.reset();
  await test.step("how it compares with last month's plan", async () => {
    const { path } = await app.download('Export plan (CSV)');
    const nii = await app.nii();
    await app.type('Minimum NSFR', 110);
    await within(2, click(app, 'Add…'), () => page.getByLabel('Budget from a file').setInputFiles(path));
    await expect(page.getByText('The budget is read from')).toBeVisible();
    expect(await app.nii('Budget')).toBeCloseTo(nii, -1);
    await expect(app.card().getByTitle(/^\+.* against the budget/)).toHaveCount(1);
  });
});
