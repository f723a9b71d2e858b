import { expect, test } from './app';
import { within } from './steps';

// The committee's questions on prices and sales. Each list of steps is all that the analyst does on the community bank.
const click = (app, name) => () => app.button(name).click();
const fill = (app, name, value) => () => app.box(name).fill(String(value));
const toPricing = (page) => [
  () => page.getByRole('tab', { name: 'Plan' }).click(),
  () => page.getByRole('radio', { name: 'Pricing' }).check(),
];
async function ratesIn(row) {
  await expect(row).toBeVisible();
  return (await row.getByRole('cell').allTextContents()).map((text) => parseFloat(text.replace('−', '-')));
}

test.beforeEach(({ app }) => app.community());

test('should we pay up for deposits, or borrow; and is this loan priced well enough', async ({ page, app }) => {
  await within(2, ...toPricing(page));
  const loan = page.getByRole('table', { name: 'Rates taken apart' }).getByRole('row', { name: /CRE owner-occupied/ });
  const [rate, funding, costs, capital, liquidity, other, left] = await ratesIn(loan);
  expect([rate, funding > 3 && funding < 5]).toEqual([6.9, true]);
  expect(rate - funding - costs - capital - liquidity - other).toBeCloseTo(left, 1);

  const table = page.getByRole('table', { name: 'Marginal cost of funding' });
  const savings = table.getByRole('row', { name: /^Money market/ });
  await within(3, () => app.type('Response of Money market', 2));
  // 10 bp on all of it, over the 2% that this brings.
  await expect(savings).toContainText('3.25%5.10%');
  await app.settled();
  const [paid, repricing, running, liquid, limits, marginal, breakEven] = await ratesIn(savings);
  expect(paid + repricing + running + liquid + limits).toBeCloseTo(marginal, 1);
  expect(breakEven).toBeGreaterThan(2);
  expect((await ratesIn(table.getByRole('row', { name: /^FHLB advances/ })))[5]).toBeLessThan(marginal);
  await expect(
    page.getByText(/The cheapest borrowing open to the plan, .* costs \d\.\d\d%\. Paying up costs/),
  ).toBeVisible();
  await expect(page.getByRole('table', { name: 'Rates chosen' })).toContainText('Money market3.25%');

  await app.button('Price CRE owner-occupied from its break-even response').click();
  await expect(app.figure('Price changes by month')).toContainText('CRE owner-occupied');
});

test('can we fund 8% loan growth, with loans at most 90% of deposits', async ({ page, app }) => {
  await within(
    10,
    () => app.type('Loans to deposits, max', 90),
    click(app, 'Add…'),
    click(app, 'Growth target'),
    fill(app, 'Growth', 8),
    click(app, 'Add the target'),
  );
  await app.settled();
  await expect(page.getByRole('button', { name: /Loans target.* to \$/ })).toBeVisible({ timeout: 60_000 });
  await page.getByRole('button', { name: /Loans target.* to \$/ }).click();
  await expect(app.card()).toContainText('Within eased limits');
  await expect(page.getByRole('figure', { name: /^Loans to deposits/ })).toBeVisible();
});

test('should we sell the bonds that are under water; and should we hedge, or extend our funding', async ({
  page,
  app,
}) => {
  const before = await app.nii('Baseline');
  await within(
    6,
    click(app, 'Add…'),
    click(app, 'Sale'),
    fill(app, 'Or a share of it', 25),
    click(app, 'Add the sale'),
  );
  const sale = page.getByRole('complementary').getByRole('group', { name: /Sale of Agency MBS/ });
  await expect(sale).toContainText(
    /Loss before tax\$3\.\d+mCapital.* tax\$7\d\.\dm \(−\$.*Pick-up a year\+\$.*Earn-back\d+\.\d yearsRemaining life\d\.\d years/,
  );
  await expect(sale).toContainText('too short to see it earned back');
  expect(await app.nii('Baseline')).toBeGreaterThan(before);

  for (const kind of ['Payer swap', 'Term borrowing']) {
    await within(
      5,
      click(app, 'Add…'),
      click(app, 'Product'),
      () => app.select('Like').selectOption({ label: `${kind}, from the curve` }),
      click(app, 'Add the product'),
    );
    await expect(page.locator('.slider', { hasText: `5-year ${kind.toLowerCase()}` })).toContainText(
      /Each \$10m (costs|earns) \$.* a year .* takes \$\d+k off today's worst fall in EVE/,
    );
  }
});
