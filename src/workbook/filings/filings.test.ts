import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expectClose, faultText, open, projectOf } from '../../../testing/helpers';
import { bulkOf, sdfOf, syntheticFiling } from '../../../testing/synthetic-filing';
import { projectText } from '../../scenario/project';
import { restoreProject } from '../../scenario/saved/restore';
import { bytesIn } from '../formats/bytes';
import { InputFile } from '../open-project';
import { ticksOf } from './ticks';

const sdf = (options = {}) => sdfOf(syntheticFiling(options));
const fileOf = (text) => new InputFile(bytesIn(new TextEncoder().encode(text)), 'previous.sdf');
const rowsOf = ({ portfolio }) => Object.fromEntries(portfolio.aggregates.map((row) => [row.id, row]));
const messages = ({ origin }) => origin.notices.map(({ message }) => message).join('\n');
const TWO = [syntheticFiling(), syntheticFiling({ rssd: 12345, name: 'OTHER SYNTHETIC BANK', pace: 1.2 })];

const project = await projectOf(sdf());
const rows = rowsOf(project);

describe('what is filed', () => {
  it('has securities at cost, loans net, and ties to every total', () => {
    expect(rows.Treasuries.numbers).toMatchObject({ market_value: 4500, pledged: 1250 });
    expectClose(rows['Agency MBS'].numbers.opening, 16000);
    expect(rows['Unrealised AFS result'].numbers.opening).toBe(-2000);
    expectClose(rows['First-lien mortgages'].numbers.opening, 29700);
    expect(rows['Interest checking'].numbers.opening).toBe(10000);
    expect(rows['Unused commercial lines'].side).toBe('Commitment');
    const ticks = ticksOf(project.portfolio, project.portfolio.filing);
    expect(ticks).toHaveLength(8);
    for (const tick of ticks) expectClose(tick.rows, tick.filed, 1e-6, tick.name);
  });

  it('gives yields that keep the income, charge-offs, capital, tax and payout', () => {
    expectClose(rows['Commercial and industrial'].numbers.rate, 0.08 / 0.99, 1e-6);
    expectClose(rows['Commercial and industrial'].numbers.credit_cost, 0.00404);
    expectClose(rows['Savings and money market'].numbers.rate, 0.015, 1e-6);
    expect(project.portfolio.settings).toMatchObject({
      as_of: '2024-06-30',
      capital: 11000,
      other_profit: -2100,
      tax_rate: 0.2,
      retention: 0.75,
    });
  });

  it('shares the charge-offs of other loans with farm loans, which have no item of their own', async () => {
    const changes = { RCON1766: 5000, RCON1590: 9000, RIAD4644: (99 * 181.25) / 365.25 };
    const own = rowsOf(await projectOf(sdf({ changes })));
    expect([own['Farm loans'], own['Other loans and leases']].map(({ numbers }) => numbers.credit_cost)).toEqual([
      0.01, 0.01,
    ]);
  });

  it('runs off along the buckets, and lets the first three months of loans float', () => {
    const [{ balance }] = rows['Time deposits to $250k'].contracts.cohorts;
    expect([balance[0], balance[3], balance[12]].map(Math.round)).toEqual([15000, 9000, 0]);
    const floating = rows['Commercial and industrial'].contracts.cohorts.find(({ every }) => every === 1);
    expectClose(floating.balance[0], 0.99 * (13000 - 3000 / 3));
    expect([rows['Commercial and industrial'].rateType, rows['Commercial property'].rateType]).toEqual([
      'Floating',
      'Fixed',
    ]);
  });

  it('has no capital ratio under the leverage election', async () => {
    const elected = await projectOf(sdf({ changes: { RCOALE74: 1, RCOAA223: undefined } }));
    expect(elected.portfolio.settings.capital_ratio).toBe(0);
    expect(messages(elected)).toMatch(/community bank leverage ratio/);
  });

  it.each([
    ['commas', (line) => line.replaceAll(';', ',')],
    ['tabs', (line) => line.replaceAll(';', '\t')],
    ['each line in quotes', (line) => `"${line.replaceAll('"', '""')}"`],
  ])('reads the same once a spreadsheet has saved it with %s', async (_, saved) => {
    expect((await projectOf(sdf().split('\r\n').map(saved).join('\r\n'))).portfolio).toEqual(project.portfolio);
  });

  it.each([
    ['20240630', 125_000, /over 9%, and is at 8.8%/, 'warning'],
    ['20210930', 125_000, /over 8.5%, and is at 8.8%/, 'info'],
  ])('holds an electing bank of %s to the ratio that it filed', async (date, average, text, level) => {
    const { origin } = await projectOf(sdf({ date, changes: { RCOALE74: 1, RCOAA224: average } }));
    expect(origin.notices.find(({ message }) => text.test(message)).level).toBe(level);
  });

  it('is saved with the project', () => {
    expect(restoreProject(projectText(project)).portfolio.filing).toEqual(project.portfolio.filing);
  });
});

describe('the quarter before', () => {
  const before = sdf({ date: '20240331', pace: 0.9 });
  const quarterly = (0.05 * (181.25 - 0.9 * 90.25)) / 91;
  const cashRate = (one) => rowsOf(one)['Interest-bearing balances'].numbers.rate;

  it("gives the quarter's own rates, whichever is opened first", async () => {
    expectClose(cashRate(await projectOf(sdf(), { previous: fileOf(before) })), quarterly, 1e-6);
    expectClose(cashRate(await projectOf(before, { bank: project })), quarterly, 1e-6);
    expectClose(cashRate(await projectOf(sdf(), { bank: await projectOf(before) })), quarterly, 1e-6);
  });

  it('tells a trend in deposit rates from growth in deposits', async () => {
    const driftFrom = async (changes) =>
      (await projectOf(sdf(), { previous: fileOf(sdf({ date: '20240331', changes })) })).portfolio.filing.facts
        .depositDrift;
    // Of the half year's 650 at a yearly pace, the first quarter had 520 and so the second 779.
    const less = { RIAD4508: 0, RIAD0093: (520 * 90.25) / 365.25 };
    expect(await driftFrom(less)).toBeCloseTo((779 - 520) / 50_000, 5);
    expect(await driftFrom({ ...less, RCONB563: (50_000 * 520) / 779 - 10_000 })).toBeCloseTo(0, 5);
  });

  it.each([
    [{ date: '20231231' }, /not the quarter before 30 Jun 2024/],
    [{ date: '20240331', rssd: 9 }, /not of bank "1234"/],
  ])('must be that of the same bank: %j', async (options, fault) => {
    expect(faultText(await open(sdf(), { previous: fileOf(sdf(options)) }))).toMatch(fault);
  });
});

describe('a filing that cannot be trusted', () => {
  it('says which sum does not hold', async () => {
    expect(messages(await projectOf(sdf({ changes: { RCON2145: 700 } })))).toMatch(/total assets .*100,000.*99,000/);
  });

  it.each([
    [{ RCON2170: undefined }, /form that is not known/],
    [{ RCONB528: undefined }, /does not add up/],
    [{ RCON0071: '8,0x0' }, /Line \d+ gives RCON0071 as "8,0x0"/],
    [{ RCOA8274: -500 }, /negative capital/],
    [{ RCONB528: 0, RCON2122: 0, RCON3123: 0, RCON0071: 77300 }, /has no loans/],
  ])('is refused: %j', async (changes, fault) => {
    expect(faultText(await open(sdf({ changes })))).toMatch(fault);
  });
});

describe('the bulk zip', () => {
  const zip = bulkOf(TWO);

  it('lists its banks, and gives one by number or name as its SDF file would', async () => {
    expect((await open(zip)).banks).toHaveLength(2);
    expect((await projectOf(zip, { filer: '1234' })).portfolio).toEqual(project.portfolio);
    expect((await projectOf(zip, { filer: 'other' })).portfolio.filing.rssd).toBe(12345);
    expect(faultText(await open(zip, { filer: 'bank' }))).toMatch(/2 banks fit.*1234 \(SYNTHETIC BANK, SAMPLETON/);
    expect(faultText(await open(zip, { filer: 7 }))).toMatch(/No bank "7" filed/);
  });

  it('refuses an unknown form, and a zip that is cut, spoilt or oversize', async () => {
    expect(faultText(await open(bulkOf(TWO, '002'), { filer: 1234 }))).toMatch(/files form "002"/);
    expect(faultText(await open(zip.slice(0, -40)))).toMatch(/Call Reports is damaged/);
    expect(faultText(await open(zip.with(90, zip[90] ^ 255), { filer: 1234 }))).toMatch(/Call Reports is damaged/);
    const large = zip.slice();
    const view = new DataView(large.buffer);
    view.setUint32(view.getUint32(large.length - 6, true) + 24, 2e9, true);
    expect(faultText(await open(large))).toMatch(/far larger/);
  });
});

const REAL = '../shared/filings';

it.skipIf(!existsSync(REAL)).each([
  ['bank-37-2024-06.sdf', { 'Other loans and leases': 3585, 'Other assets': 3329, 'Savings and money market': 13752 }],
  [
    'extract-2026-09.sdf',
    { 'Other loans and leases': 17983000, 'Other assets': 6937772, 'Interest checking': 20535735 },
  ],
])('ties the real filing %s', async (name, expected) => {
  const real = await projectOf(readFileSync(`${REAL}/${name}`));
  for (const [id, amount] of Object.entries(expected)) expect(rowsOf(real)[id].numbers.opening).toBeCloseTo(amount, 0);
  expect(ticksOf(real.portfolio, real.portfolio.filing).filter(({ isMet }) => !isMet)).toEqual([]);
});
