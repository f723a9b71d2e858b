import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { accessSync, constants } from 'node:fs';
import { expect, test } from './app';

test('the keyboard alone opens the sample, moves a slider, changes tab and exports', async ({ page, app }) => {
  const tabTo = async (target) => {
    for (
      let press = 0;
      press < 40 && !(await target.evaluate((element) => element === document.activeElement));
      press++
    )
      await page.keyboard.press('Tab');
    await expect(target).toBeFocused();
  };
  await page.goto('./');
  await tabTo(app.button('Try the sample bank'));
  await page.keyboard.press('Enter');
  await app.settled();
  await tabTo(app.button('Export plan (CSV)'));
  await Promise.all([page.waitForEvent('download'), page.keyboard.press('Enter')]);
  await tabTo(app.slider('Minimum LCR'));
  await page.keyboard.press('ArrowRight');
  await expect(app.lead()).toContainText('→ 131.0%');
  await page.getByRole('link', { name: 'Skip to the results' }).press('Enter');
  await tabTo(page.getByRole('tab', { name: 'Overview' }));
  await page.keyboard.press('ArrowRight');
  await expect(page.getByRole('heading', { name: 'Gain over the budget' })).toBeVisible();
});

test('the command serves the app, under a policy that allows no other origin', async ({ browser }) => {
  const page = await browser.newPage({ serviceWorkers: 'allow' });
  const server = spawn(process.execPath, ['dist-cli/main.js', '--port', '0']);
  try {
    await page.goto(String(await once(server.stdout, 'data')).match(/http:\/\/127\.0\.0\.1:\d+\//)[0]);
    await page.getByRole('button', { name: 'Try the sample bank' }).click();
    await expect(page.getByText('Optimal, verified')).toBeVisible();
    const policy = await page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
    expect(policy).toContain("default-src 'self'");
    expect(policy).not.toMatch(/\*|https?:|unsafe-inline/);
  } finally {
    server.kill();
    await page.close();
  }
});

test('a build leaves the command executable, for an install that links to it', () => {
  expect(() => accessSync('dist-cli/main.js', constants.X_OK)).not.toThrow();
});

test('the focus follows the work', async ({ page, app }) => {
  await app.sample();

  await test.step('a status too long for its card opens from the keyboard', async () => {
    const card = app.card('Capital only');
    await expect(card.getByText(/NSFR below/)).toBeHidden();
    await card.getByText('Breaks LCR and NSFR').press('Enter');
    await expect(card.getByText(/NSFR below/)).toBeVisible();
  });

  await test.step('the list of what to add answers to the arrows, Enter and Escape', async () => {
    const search = page.getByRole('searchbox', { name: 'Search what to add' });
    const find = async (words) => {
      await app.button('Add…').press('Enter');
      await expect(search).toBeFocused();
      await page.keyboard.type(words);
    };
    await find('rates');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('ArrowDown');
    await expect(app.button('Rates rise 100 bp over a year')).toBeFocused();
    await page.keyboard.press('ArrowUp');
    await page.keyboard.press('ArrowUp');
    await expect(search).toBeFocused();
    await page.keyboard.press('Escape');
    await expect(search).toBeHidden();
    await expect(app.button('Add…')).toBeFocused();
    await find('leverage');
    await page.keyboard.press('Enter');
    await expect(app.box('Minimum leverage ratio')).toBeFocused();
  });

  await app.reset();
  await test.step('a limit that is added opens its folded section', async () => {
    await page.locator('summary', { hasText: 'Limits' }).click();
    await expect(app.box('Minimum LCR')).toBeHidden();
    await app.add('Minimum leverage ratio');
    await expect(app.box('Minimum leverage ratio')).toBeFocused();
  });

  await app.reset();
  await test.step('removing a product leaves the focus on Add', async () => {
    await app.add('Product');
    await app.button('Add the product').click();
    await app.button(/^Edit New/).press('Enter');
    await app.button('Remove').press('Enter');
    await expect(app.button('Add…')).toBeFocused();
  });
});

test('on a phone', async ({ page, app }) => {
  await page.setViewportSize({ width: 390, height: 768 });
  await app.sample();

  await test.step('on a phone, links lead to the settings and back to the results', async () => {
    await page.getByRole('link', { name: 'Settings' }).click();
    await expect(app.slider('Minimum LCR')).toBeInViewport();
    await page.getByRole('link', { name: 'Results', exact: true }).click();
    await expect(app.card()).toBeInViewport();
  });

  await app.tab('Overview');
  await test.step('on a phone, year 2 and the full plan are in view without scrolling sideways', async () => {
    for (const [tab, view, names] of [
      ['Plan', 'Statements', ['Balance sheet', 'Income', 'Ratios']],
      ['Risk', 'Rates', ['EVE under six shocks', 'NII under each path']],
    ]) {
      await app.tab(tab, view);
      for (const name of names) {
        const table = page.getByRole('group', { name: `${name}, scrollable` });
        expect(await table.evaluate((box) => box.scrollWidth - box.clientWidth), name).toBe(0);
      }
    }
  });

  await app.tab('Overview');
  await test.step('on a phone, a long view opens at its start', async () => {
    await app.tab('Scenarios');
    await page.getByRole('tablist').evaluate((tabs) => tabs.scrollIntoView());
    await expect(app.button('Add…')).toBeInViewport();
    await app.tab('Data');
    await expect(page.getByRole('heading', { name: 'Import report' })).toBeInViewport();
  });

  await app.tab('Overview');
  await test.step('on a phone, the list of what to add ends on the screen', async () => {
    await app.button('Add…').evaluate((button) => button.scrollIntoView({ block: 'end' }));
    await app.button('Add…').click();
    await expect(app.button('Event')).toBeVisible();
    await expect(page.locator('.add-list')).toBeInViewport({ ratio: 1 });
    await page.keyboard.press('Escape');
  });

  await app.tab('Overview');
  await test.step('a shortcut or a rate view takes the focus, and a phone, to its answer', async () => {
    await app.button('Statements').press('Enter');
    await expect(page.getByRole('tab', { name: 'Plan' })).toBeFocused();
    await expect(page.getByRole('table', { name: 'Balance sheet' })).toBeInViewport();
    await app.add('The curve steepens by 100 bp');
    await expect(page.getByRole('tab', { name: 'Risk' })).toBeFocused();
    await expect(app.figure('The view: The curve steepens by 100 bp')).toBeInViewport();
  });
});
