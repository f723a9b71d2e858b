import { expect, test } from './app';

test('how much of the gain is just more risk; and what if our assumptions are wrong', async ({ page, app }) => {
  await app.community();
  // No steps.
  await expect(app.lead()).toContainText(/more NII than the baseline.*(at the same risk|from thinner buffers)/);
  await expect(app.lead()).toContainText(/Thinner: .*% → .*%/);
  await expect(app.lead()).toContainText(/Cash (falls from|does not fall)/);
  await expect(app.lead()).toBeInViewport({ ratio: 1 });

  // One step, of two.
  await app.button('If we are wrong').click();
  const margins = app.figure('The gain if we are wrong').getByRole('row', { name: /^New-business margins/ });
  await expect(margins).toContainText(/25 bp thinner [+−]\$.*25 bp wider/);
  await expect(page.getByRole('columnheader', { name: 'Limits that break' })).toBeVisible();
  await expect(page.getByRole('table', { name: 'Which moves still pay' })).toContainText('✓ Pays');
  await app.type('New-business margins, wrong by', 500);
  await expect(margins).toContainText(/500 bp thinner −\$/);

  await app.button('Plan at the same risk').click();
  await expect(app.lead()).toContainText('No ratio with a limit, nor rate risk, is worse than in the baseline');
  await app.button('Undo').click();
  await expect(app.lead()).toContainText('Thinner:');
});

test("why we missed last month's plan", async ({ page, app }) => {
  await app.communityFromItsSheet();
  // Three steps.
  await app.button('Approve plan').click();
  await app.upload('fixtures/banks/community-2026-12.xlsx');
  await app.button(/^(Accept and import|Import)$/).click();

  await expect(
    page.getByText(/At 31 Dec 2026, NII runs at .* the approved full regulation plan of 30 Nov 2026/),
  ).toBeVisible();
  await expect(page.getByText(/Volumes make .* and rates /)).toBeVisible();
  await expect(app.figure('From planned to actual NII')).toBeVisible();
  const table = page.getByRole('table', { name: 'Plan against actual' });
  const before = await table.textContent();
  expect(before).toMatch(/PlannedActualDifferencePlanned rateActual rateVolumeRate/);

  // Neither carrying the edits on, nor saving and reopening, changes what was promised.
  await expect(page.getByText('The yield curve would stay as it was then')).toBeVisible();
  await app.button('Keep my edits').click();
  const { path } = await app.download('Project', /^Save project/);
  await app.open(path);
  await app.tab('Plan', 'Against plan');
  await expect(table).toHaveText(before);
});
