import { describe, expect, it } from 'vitest';
import { cli, engine, expectClose, projectOf, scenarioWith } from '../../../../testing/helpers';
import { scratch } from '../../../../testing/scratch';
import { sdfOf, syntheticFiling } from '../../../../testing/synthetic-filing';
import { outlookOf } from '../../../bank/outlook';
import { simulate } from '../../../bank/simulate';
import { valueToday } from '../../../bank/total';
import { editedSheets } from '../../../excel/edited-bank';
import { inputWorkbook } from '../../../excel/input-workbook';
import { isDeposit } from '../../../portfolio/lines';
import { oneRow } from '../../../scenario/edits';
import { withSettings } from '../../../scenario/scenario';
import { situationsOf } from '../../../scenario/situation';
import { Planner } from '../../solving/planner';
import { filingStarter, filingTerms, resuggested, rulesFor, withSuggestionsFollowing } from './suggestions';

const bankOf = async (options = {}) => (await projectOf(sdfOf(syntheticFiling(options)))).portfolio;
const bank = await bankOf();
const at = (rate) => scenarioWith({ market_rate: rate });
const suggested = resuggested(bank, at(0.05));
const situation = situationsOf(bank)(suggested);
const rowIn = (scenario, id) => situationsOf(bank)(scenario).bank.aggregates.find((row) => row.id === id);

describe('the suggestions for a filing', () => {
  it('move deposits only by their price, and say where a bound comes from', () => {
    const moving = situation.bank.aggregates.filter((row) => isDeposit(row) && row.optimize);
    expect(moving.map(({ numbers }) => numbers.volume_per_10bp > 0)).toEqual([true, true]);
    expect(filingTerms(bank, at(0.05)).rows.find(({ id }) => id === 'Commercial property').reason).toMatch(
      /eight in ten banks under \$10bn changed their lending/,
    );
  });

  it("bound a bank by its own size's ranges, and charge for lending beyond their median", () => {
    const valuesAt = (times) => {
      const aggregates = bank.aggregates.map((row) => ({
        ...row,
        numbers: { ...row.numbers, opening: times * row.numbers.opening },
      }));
      const { values } = filingTerms({ ...bank, aggregates }, at(0.05)).rows.find(
        ({ id }) => id === 'Commercial property',
      );
      const { opening } = aggregates.find(({ id }) => id === 'Commercial property').numbers;
      return [values.max_exposure / opening - 1, (12 * values.volume_step) / opening, values.price_step_bp].map(
        (value) => Number(value.toFixed(2)),
      );
    };
    expect([1, 200, 2000].map(valuesAt)).toEqual([
      [0.22, 0.09, 50],
      [0.18, 0.07, 50],
      [0.15, 0.05, 50],
    ]);
  });

  it('let a bank whose bonds are far under water add no long ones', async () => {
    const mostOf = (own) => filingTerms(own, at(0.05)).rows.find(({ id }) => id === 'Agency MBS').values.max_exposure;
    expect([bank, await bankOf({ changes: { RCOA8274: 6000 } })].map(mostOf)).toEqual([
      expect.closeTo(20_960, -1),
      expect.closeTo(16_000, -1),
    ]);
  });

  it('price new business below the book once rates have fallen, and never below zero', () => {
    const fallen = resuggested(bank, at(0.001));
    for (const id of ['Commercial property', 'Time deposits to $250k', 'FHLB advances', 'Agency MBS']) {
      const { new_rate, rate } = rowIn(fallen, id).numbers;
      expect(new_rate, id).toBeLessThan(rate);
      expect(new_rate, id).toBeGreaterThan(0);
    }
  });

  it('carry the trend in deposit rates on in step with what each account pays', () => {
    const drifting = { ...bank, filing: { ...bank.filing, facts: { ...bank.filing.facts, depositDrift: 0.0026 } } };
    const { rows } = filingTerms(drifting, at(0.05));
    const rates = ['Interest checking', 'Savings and money market'].map(
      (name) => rows.find(({ id }) => id === name).values.rate,
    );
    expect(rates).toEqual([0.006, 0.018]);
  });

  it('bring overnight funds up to date, and charge for borrowings that have borne no interest yet', async () => {
    const toDate = (amount) => (amount * 181.25) / 365.25;
    const rateOf = async (changes, name, short) => {
      const own = await bankOf({ changes });
      const { bank: planned } = situationsOf(own)(resuggested(own, at(short)));
      const k = planned.aggregates.findIndex(({ id }) => id === name);
      return (-12 * planned.stockIncome[k * planned.horizon]) / planned.opening[k];
    };
    const bought = { RCONB993: 1000, RCON2930: 0, RCON3353: 1000, RIAD4180: toDate(50) };
    expect(await rateOf(bought, 'Fed funds bought and repos', 0.03)).toBeCloseTo(0.033, 3);
    expect(await rateOf({ ...bought, RIAD4180: 0 }, 'Fed funds bought and repos', 0.03)).toBeCloseTo(0.03, 3);
    expect(await rateOf({ RIADGW44: 0 }, 'FHLB advances', 0.05)).toBeCloseTo(0.052, 2);
  });

  it('count the unrealised loss once in economic value', () => {
    const levelOf = ({ bank: { opening }, market }) => valueToday(market.valuation.level(), opening);
    const edit = { rows: oneRow('Unrealised AFS result'), field: 'market_value', months: null, value: null };
    const atBook = situationsOf(bank)({ ...suggested, edits: [...suggested.edits, edit] });
    expectClose(levelOf(situation) - levelOf(atBook), 2000);
  });

  it('ease an EVE limit as far as today, so that the bank is not shown outside it', async () => {
    const weak = await bankOf({ changes: { RCON3210: 1000, RCONA569: 90000 } });
    const scenario = resuggested(weak, at(0.05));
    const {
      bank: { opening },
      market: { valuation },
    } = situationsOf(weak)(scenario);
    const today = -valueToday(valuation.underParallel(400), opening) / valueToday(valuation.level(), opening);
    expect(today).toBeGreaterThan(0.45);
    expect(scenario.settings['policy:+400:eve']).toBe(Math.ceil(1e3 * today) / 1e3);
  });

  it('follow a policy below $250bn, with 9% leverage under the election', async () => {
    expect(suggested.settings).toMatchObject({ lcr_min: null, leverage_min: 0.08, capital_ratio: 0.085 });
    const large = { ...bank, aggregates: [{ side: 'Asset', numbers: { opening: 250e6 } }] };
    expect(rulesFor(large)).toBe('basel');
    const { settings } = filingStarter(await bankOf({ changes: { RCOALE74: 1 } }), at(0.05));
    expect(settings.find(({ key }) => key === 'leverage_min').value).toBe(0.09);
    expect(settings.map(({ key }) => key)).not.toContain('capital_ratio');
  });

  it('follow the rate, and leave what was typed', () => {
    const edit = { rows: oneRow('Treasuries'), field: 'new_rate', months: null, value: 0.0123 };
    const change = (before, settings) => withSuggestionsFollowing(bank, before, withSettings(bank, before, settings));
    const typed = change({ ...suggested, edits: [...suggested.edits, edit] }, { leverage_min: 0.07 });
    const after = change(typed, { market_rate: 0.02 });
    expect(after.settings.leverage_min).toBe(0.07);
    expect(rowIn(after, 'Treasuries').numbers.new_rate).toBe(0.0123);
    expect(rowIn(after, 'FHLB advances').numbers.new_rate).toBeCloseTo(0.023, 3);
    expect(after.limitChanges).toHaveLength(1);
  });

  it.each([
    { kind: 'sale', group: oneRow('Agency MBS'), size: 0.4, into: 'Treasuries' },
    { kind: 'lasting', group: oneRow('Savings and money market'), size: -0.15 },
  ])('make room for a $kind, and ease no limit for it', (parts) => {
    const events = [{ name: 'What if', month: 1, unit: 'share', writeOff: 0, isOn: true, ...parts }];
    const after = withSuggestionsFollowing(bank, suggested, { ...suggested, events });
    expect(after.settings).toEqual(suggested.settings);
    expect(new Planner(engine, bank).plan(after, ['capital']).results.capital.status).toBe('optimal');
    expect(withSuggestionsFollowing(bank, after, { ...after, events: undefined }).edits).toEqual(suggested.edits);
  });

  it('come back when the scenario is reset', () => {
    expect(withSuggestionsFollowing(bank, suggested, at(0.05))).toEqual(suggested);
  });

  it('reach the downloaded workbook, which opens to the same NII', async () => {
    const again = await projectOf(inputWorkbook(editedSheets(bank, suggested)));
    const niiOf = (one) => simulate(one, outlookOf(one).baseline).nii;
    expectClose(niiOf(situationsOf(again.portfolio)(again.scenarios[0])), niiOf(situation));
  });
});

it('plans a filing on the command line: its losses first, then its breaches, and a request for rates', async () => {
  const path = scratch('bank.sdf', sdfOf(syntheticFiling({ changes: { RCOA8274: 6000 } })));
  const { out, err, status } = await cli('solve', path, '--json', '--config', 'full');
  expect([status, JSON.parse(out).configurations.full.status]).toEqual([0, 'optimal']);
  const [first, second] = err.split('\n');
  expect(first).toMatch(/Unrealised losses on securities are \$2.5m, or 42% of tier 1/);
  expect(second).toMatch(/breaks/);
  expect(err).toMatch(/--curve/);
  expect((await cli('solve', path, '--config', 'full')).out).toContain('Full regulation: Within eased limits.');
});
