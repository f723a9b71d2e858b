import { readFileSync, writeFileSync } from 'node:fs';
import * as XLSX from 'xlsx';
import { casePath, cli, csvFile, expect, rowsOf, test } from './app';

const BASEL_NII = 1203.4976258298402e6;

const HEADERS = [
  'Nome',
  'Famiglia',
  'Lato',
  'Tipo record',
  'Ottimizza',
  'Tipo tasso',
  'Rimborso',
  'Importo',
  'Tasso',
  'Nuovo tasso',
  'Coefficiente',
  'Quota capitale',
  'Limite inferiore',
  'Limite superiore',
  'Livello HQLA',
  'Deflussi',
  'Afflussi',
  'Fattore ASF',
  'Fattore RSF',
  'Frequenza',
  'Scadenza mesi',
];
const VALUES = {
  Asset: 'Attivo',
  Liability: 'Passivo',
  Equity: 'Mezzi propri',
  yes: 'Sì',
  Fixed: 'Fisso',
  Floating: 'Variabile',
  AtMaturity: 'A scadenza',
  LinearAmortization: 'Lineare',
};

/** basel-factors as an Italian bank would export it: a title, its own words, and rates in percent. */
function italianWorkbook() {
  const workbook = XLSX.read(readFileSync(casePath('basel-factors.xlsx')));
  const rows = XLSX.utils.sheet_to_json(workbook.Sheets.Portfolio, { header: 1 }).slice(1);
  const translated = rows.map((row) => row.map((cell, column) => (column === 8 ? cell * 100 : (VALUES[cell] ?? cell))));
  workbook.Sheets.Portfolio = XLSX.utils.aoa_to_sheet([['Portafoglio bancario'], [], HEADERS, ...translated]);
  return { name: 'banca.xlsx', mimeType: 'application/octet-stream', buffer: XLSX.write(workbook, { type: 'buffer' }) };
}

test('an Italian workbook goes through the mapping step to the NII of its clean twin', async ({ page, app }) => {
  await page.goto('./');
  await app.upload(italianWorkbook());
  await expect(app.select('Read Importo as')).toHaveValue('opening');
  await expect(app.select('Attivo')).toHaveValue('Asset');
  await expect(app.button('Accept and import')).toBeDisabled();
  await app.select('Read Coefficiente as').selectOption('rwa');
  await app.select('Mezzi propri').selectOption('Equity');
  await app.select('Scale of Tasso').selectOption('percent');
  await expect(page.getByRole('row', { name: /^Tasso/ })).toContainText('1.973 → 1.973%');
  await expect(app.button('Accept and import')).toBeEnabled();
  const mapping = await app.download('Download mapping');
  await app.button('Accept and import').click();
  expect((await app.nii()) / BASEL_NII).toBeCloseTo(1, 9);

  const path = test.info().outputPath('banca.xlsx');
  writeFileSync(path, italianWorkbook().buffer);
  expect(
    (JSON.parse(cli('solve', path, '--mapping', mapping.path, '--json')).configurations.full.nii * 1e6) / BASEL_NII,
  ).toBeCloseTo(1, 9);

  await page.reload();
  await app.upload(italianWorkbook());
  await expect(page.getByRole('dialog')).toContainText('Your saved mapping');
  await app.button('Accept and import').click();
  expect((await app.nii()) / BASEL_NII).toBeCloseTo(1, 9);
});

test('a bad file lists every fault, and leaves the open portfolio as it was', async ({ page, app }) => {
  await app.open('basel-factors.xlsx');
  await app.type('Minimum LCR', 125);
  const before = await app.nii();
  await app.upload('faulty/three-faults.xlsx');
  await expect(page.getByRole('alert')).toContainText(/Portfolio!H7.*Portfolio!G8.*Portfolio!U9/);
  await app.upload('faulty/truncated.xlsx');
  await expect(page.getByRole('alert')).toContainText('damaged or cut short');
  expect(await app.nii()).toBe(before);
  await expect(app.box('Minimum LCR')).toHaveValue('125');
});

test('a dropped file opens, and the Data tab reports what was read', async ({ page, app }) => {
  await page.goto('./');
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'bank.xlsx'));
      return transfer;
    },
    [...readFileSync(casePath('as-saved/titles-and-totals.xlsx'))],
  );
  await page.getByText('Drop your portfolio here').dispatchEvent('drop', { dataTransfer });
  await app.button('4 notices').click();
  const panel = page.getByRole('tabpanel');
  for (const text of ['66 rows', 'Row 72, a total', '219,237,089,137.92', 'A minimum LCR of 110%', '✓ passed'])
    await expect(panel).toContainText(text);
});

test('the sample bank downloads, and opens to the same plan', async ({ page, app }) => {
  await page.goto('./');
  await app.button('Try the sample bank').click();
  const sample = await app.nii();
  const { path } = await app.download('Project', 'Download the sample bank');
  await app.upload(path);
  await expect(page.getByRole('banner')).toContainText('nii-planner-sample.xlsx');
  expect(await app.nii()).toBe(sample);
});

test('100,000 rows are merged on request, with progress and a way to cancel', async ({ page, app }) => {
  const lines = Array.from(
    { length: 100_000 },
    (_, k) =>
      `Deal ${k},${k % 2 ? 'Asset' : 'Liability'},${1 + (k % 10)},${k % 2 ? 0.04 : 0.02},${12 * (1 + (k % 5))},1`,
  );
  await page.goto('./');
  await app.upload(csvFile('deals.csv', ['Name,side,outstanding,Rate,maturity months,growth', ...lines].join('\n')));
  await expect(page.getByRole('dialog')).toContainText('limit of 12,000 rows');
  await app.select('Aggregation').selectOption('characteristics');
  await expect(page.getByRole('progressbar', { name: 'Reading the file' })).toBeVisible();
  await page.getByRole('status').getByRole('button', { name: 'Cancel' }).click();
  await expect(app.select('Aggregation')).toHaveValue('');
  await app.select('Aggregation').selectOption('characteristics');
  await expect(page.getByRole('dialog')).toContainText('100,000 rows can be read, merged into 10 rows');
  await app.button('Accept and import').click();
  expect(await app.nii('Baseline')).toBeCloseTo(300_000 * 0.04 - 250_000 * 0.02, 2);
});

test('odd names stay text on screen and in the export', async ({ page, app }) => {
  const names = ['=1+1', '@x', '<img src=x>', '__proto__', 'a;"b"'];
  const rows = names.map(
    (name, k) => `"${name.replaceAll('"', '""')}",constructor,${k % 2 ? 'Asset' : 'Liability'},10,0.0${k + 1},1,0.1,1`,
  );
  await app.open(csvFile('odd.csv', ['Name,__proto__,side,outstanding,Rate,growth,rsf,asf', ...rows].join('\n')));
  await app.select('Group by').selectOption('__proto__');
  await expect(app.figure('Balances')).toContainText('constructor');
  await app.tab('Plan', 'Balances and volumes');
  await expect(page.getByRole('table', { name: 'Plan' }).locator('tbody th button')).toHaveText(names);
  await expect(page.locator('img')).toHaveCount(0);
  expect(rowsOf((await app.download('Export plan (CSV)')).text).map(({ Name }) => Name)).toEqual([
    "'=1+1",
    "'@x",
    ...names.slice(2),
  ]);
});
