import { bulkOf, sdfOf, syntheticFiling } from '../testing/synthetic-filing';
import { expect, test } from './app';

const fileOf = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });

test('a bank is found in a zip of Call Reports, and planned with no typing', async ({ app, page }) => {
  const weak = syntheticFiling({ changes: { RCOA8274: 6000 } });
  await page.goto('./');
  await app.upload(fileOf('2024-06.zip', bulkOf([weak, syntheticFiling({ rssd: 99, name: 'ANOTHER BANK' })])));
  await page.getByRole('searchbox', { name: 'Find a bank' }).fill('synthetic');
  await app.button(/SYNTHETIC BANK/).click();
  await app.settled();
  await expect(page.getByRole('region', { name: 'Read this first' })).toContainText(
    /Unrealised losses on securities are \$2.5m.*breaks a typical policy/,
  );

  const guessed = await app.nii();
  // The box goes as soon as its value is taken, so there may be none left to press Enter in.
  await app.box("Today's rate").fill('3');
  await expect(page.getByRole('region', { name: 'Market rates' })).toBeHidden();
  await expect.poll(() => app.nii()).not.toBe(guessed);

  await app.upload(fileOf('march.sdf', sdfOf(syntheticFiling({ date: '20240331', pace: 0.9 }))));
  await expect(page.getByText(/rates are now its quarter's own/)).toBeVisible();
  await app.tab('Data');
  await expect(page.getByRole('row', { name: /^Total assets 100,000 100,000/ })).toContainText('✓');
  await expect(page.getByRole('row', { name: /^Commercial property Priced/ })).toContainText('eight in ten banks');
});
