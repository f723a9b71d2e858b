import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import Papa from 'papaparse';

export { expect };

export const casePath = (name) => `fixtures/cases/${name}`;

export const cli = (...argv) =>
  execFileSync(process.execPath, ['dist-cli/main.js', ...argv], { encoding: 'utf8', stdio: 'pipe', maxBuffer: 1e9 });

export const csvFile = (name, text) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

export const rowsOf = (csv) => Papa.parse(csv, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

let communityProject;

function appOn(page) {
  const app = {
    button: (name) => page.getByRole('button', { name, exact: typeof name === 'string' }),
    slider: (name) => page.getByRole('slider', { name, exact: true }),
    box: (name) => page.getByRole('spinbutton', { name, exact: true }),
    select: (name) => page.getByRole('combobox', { name, exact: typeof name === 'string' }),
    card: (name = 'Full regulation') => page.getByRole('region', { name }),
    lead: () => page.getByRole('region', { name: 'Recommendation' }),
    figure: (name) => page.getByRole('figure', { name, exact: true }),
    async tab(name, view?) {
      await page.getByRole('tab', { name }).click();
      if (view) await page.getByRole('radio', { name: view }).check();
    },
    upload: (file) =>
      page
        .locator('input[type=file]')
        .first()
        .setInputFiles(typeof file === 'string' && !/fixtures|test-results|shared/.test(file) ? casePath(file) : file),
    settled: () => expect(page.locator('main[data-stale=false]')).toBeVisible(),
    /** By default, a twelve-month bank with management limits. */
    async open(file = 'fixtures/released/14d2145/template.xlsx') {
      await page.goto('./');
      await app.upload(file);
      await app.settled();
    },
    async sample() {
      await page.goto('./');
      await app.button('Try the sample bank').click();
      await app.settled();
    },
    /** The community bank's own sheet, with every suggestion accepted and its curve added. */
    async communityFromItsSheet() {
      await page.goto('./');
      await app.upload('fixtures/banks/community-2026-11.xlsx');
      await expect(app.select(/Unused FHLB capacity/)).toHaveValue('facility');
      await app.button('Accept and import').click();
      await app.button('Accept the suggestions').click();
      await app.upload('fixtures/banks/curve-2026-11.csv');
      await expect(page.getByRole('tab', { name: 'Risk', selected: true })).toBeVisible();
      await app.tab('Overview');
      await app.settled();
    },
    /** The same, from a project file that the first such test of each worker saves. */
    async community() {
      if (communityProject) return app.open(communityProject);
      await app.communityFromItsSheet();
      const { bytes } = await app.download('Project', /^Save project/);
      communityProject = { name: 'community.nii.json', mimeType: 'application/json', buffer: bytes };
    },
    /** Back to the workbook's values and the first view, which is far quicker than opening it again. */
    async reset() {
      if (await app.button('Reset').isEnabled()) await app.button('Reset').click();
      await app.tab('Overview');
      await app.settled();
    },
    async add(name) {
      await app.button('Add…').click();
      await app.button(name).click();
    },
    async type(name, value) {
      await app.box(name).fill(String(value));
      await app.box(name).press('Enter');
    },
    /** The exact NII that the card shows on hover. */
    async nii(name) {
      await app.settled();
      return Number(
        (
          await app
            .card(name)
            .getByTitle(/^NII of/)
            .getAttribute('title')
        )
          .match(/[\d,.]+/)[0]
          .replaceAll(',', ''),
      );
    },
    /** Presses on the slider's thumb and drags it to a share of its track, without letting go. */
    async drag(name, to) {
      const { x, y, width, height } = await app.slider(name).boundingBox();
      const from = await app.slider(name).evaluate(({ value, min, max }) => (value - min) / (max - min));
      await page.mouse.move(x + 7 + from * (width - 14), y + height / 2);
      await page.mouse.down();
      await page.mouse.move(x + 7 + to * (width - 14), y + height / 2, { steps: 15 });
    },
    async download(...clicks) {
      const waiting = page.waitForEvent('download');
      for (const name of clicks) await app.button(name).click();
      const download = await waiting;
      const path = base.info().outputPath(download.suggestedFilename());
      await download.saveAs(path);
      return { path, bytes: readFileSync(path), text: readFileSync(path, 'utf8') };
    },
  };
  return app;
}

/** Every test also fails on a console error, and on any request that leaves the origin. */
export const test = base.extend({
  app: async ({ page, context, baseURL }, provide) => {
    const problems = [];
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    page.on('pageerror', (error) => problems.push(error.stack));
    context.on(
      'request',
      (request) =>
        !request
          .url()
          .replace(/^blob:/, '')
          .startsWith(new URL(baseURL).origin) && problems.push(request.url()),
    );
    await provide(appOn(page));
    expect(problems).toEqual([]);
  },
});
