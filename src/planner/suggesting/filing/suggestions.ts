import { openingAssetsOf } from '../../../bank/bank';
import { zeroCurveOf } from '../../../bank/rates/curve';
import { zeroCurveIn } from '../../../bank/rates/market';
import { isSame } from '../../../base/memo';
import { InputError } from '../../../base/notice';
import { clamp } from '../../../base/series';
import { capitalised } from '../../../base/wording';
import { lineOf } from '../../../portfolio/lines';
import { openingOf, type CellValue, type FiledBank, type Portfolio } from '../../../portfolio/portfolio';
import { leversOf } from '../../../scenario/levers';
import { eventsOf, limitsOf, marketInputsOf, settingsOf, type Scenario } from '../../../scenario/scenario';
import { workbookSettings } from '../../../scenario/settings';
import { situationsOf } from '../../../scenario/situation';
import { LOANS_TO_DEPOSITS } from '../../../scenario/starter-limits';
import { LOANS_TO_DEPOSITS_MAX, TYPICAL_POLICY, type Rules } from '../../../scenario/typical-limits';
import { withoutAssumed } from '../../../scenario/without-assumed';
import { baselFloors, likelyRules, typicalPolicy, type SettingSuggestion } from '../starter/limits';
import { withStarter, type Starter } from '../starter/starter';
import { peersOf } from './peers';
import { BALANCING, filingRows, rangeReason } from './rows';

export const rulesFor = (bank: Portfolio): Rules => likelyRules(bank, workbookSettings(bank));

/** Cash earns the short rate, unless it is locked in other banks' CDs or is too little to tell. */
function shortRateIn(bank: Portfolio): number {
  const ratesOf = (line: string) =>
    bank.aggregates
      .filter((row) => lineOf(row) === line && row.numbers.rate && openingOf(row) > 0.002 * openingAssetsOf(bank))
      .toSorted((a, b) => openingOf(b) - openingOf(a))
      .map(({ numbers }) => numbers.rate ?? 0);
  const [rate = 0.03] = ['Cash', 'Borrowings', 'Term deposits'].flatMap(ratesOf);
  return Number(clamp(rate, 0, 0.07).toFixed(4));
}

/** The suggestions go beneath the analyst's own edits, which therefore win. */
export function withFilingStarter(bank: Portfolio, scenario: Scenario, starter: Starter): Scenario {
  const own = withoutAssumed(bank, scenario);
  const suggested = withStarter(bank, { ...own, edits: [] }, starter);
  return { ...suggested, edits: [...suggested.edits, ...own.edits] };
}

/** The terms and prices of a filing's rows, and the settings that go with them. They are all that a forecast needs. */
export function filingTerms(bank: FiledBank, scenario: Scenario): Starter {
  const own = withoutAssumed(bank, scenario);
  const given = settingsOf(bank, own);
  const settings: SettingSuggestion[] = [];
  const suggest = (key: string, value: CellValue, reason: string, isDoubtful = false) =>
    key in own.settings || settings.push({ key, value, reason, isDoubtful });
  const flat = shortRateIn(bank);
  const zero = zeroCurveIn(marketInputsOf(bank, own), given);
  if (!zero) {
    const ask =
      "A filing has no market rates, so new business is priced off what the bank's cash earned. Give a curve with --curve, or today's rate with --set market_rate";
    settings.push({ key: 'market_rate', value: flat, reason: ask, isDoubtful: true });
  }
  suggest('stock_profile', 'seasoned', 'For a row with no filed maturities');
  suggest('plan_period', 3, 'What a committee can set');
  suggest('balancing_row', BALANCING, 'The cash that earns interest');
  suggest('eve_spreads', 'new_rate', 'So that a new loan is worth about what was lent');
  const peers = peersOf(openingAssetsOf(bank));
  suggest(
    'max_asset_growth',
    Number(((peers.ranges.assets[2] * given.horizon) / 12).toPrecision(2)),
    capitalised(rangeReason(peers, 'assets')),
  );
  const rows = filingRows({
    portfolio: bank,
    zero: zero ?? zeroCurveOf([{ tenor: 1, rate: flat }], given.curve_quotes),
    horizon: given.horizon,
    events: eventsOf(bank, own).filter(({ isOn }) => isOn),
  });
  return { rows, settings };
}

/** All that is suggested for a filing, in place of any earlier suggestions. A planner's `situationOf` saves working the bank out twice. Throws InputError. */
export function filingStarter(
  bank: FiledBank,
  scenario: Scenario,
  rules = rulesFor(bank),
  situationOf = situationsOf(bank),
): Starter {
  const own = withoutAssumed(bank, scenario);
  const { rows, settings } = filingTerms(bank, own);
  const isOpen = (key: string) => !(key in own.settings || key in bank.settings);
  // Limits give way to the bank as it stands, and never to what might befall it.
  const tried = (more: SettingSuggestion[]) =>
    withFilingStarter(bank, { ...own, events: undefined }, { rows, settings: [...settings, ...more] });
  const met = (key: string, value: CellValue, reason: string) => ({ key, value, reason, isDoubtful: false });
  if (rules === 'basel') {
    const floors = baselFloors(situationOf(tried([])));
    return { rows, settings: [...settings, ...floors.filter(({ key }) => isOpen(key))] };
  }
  const off = ['lcr_min', 'nsfr_min'].filter(isOpen).map((key) => met(key, null, 'The bank lives by its own policy'));
  const hasOwnRatio = limitsOf(bank, own).some(({ name }) => name === LOANS_TO_DEPOSITS);
  const keys = [...TYPICAL_POLICY.keys()].filter((key) => (key === LOANS_TO_DEPOSITS_MAX ? !hasOwnRatio : isOpen(key)));
  const ratio = hasOwnRatio ? [] : [met(LOANS_TO_DEPOSITS_MAX, 1, '')];
  const limits = typicalPolicy(bank, tried([...off, ...ratio]), keys, situationOf);
  return { rows, settings: [...settings, ...off, ...limits] };
}

/** The rules that a scenario's suggestions were made under. */
export const rulesIn = (bank: Portfolio, scenario: Scenario): Rules =>
  !scenario.assumed
    ? rulesFor(bank)
    : scenario.assumed.includes('leverage_min') || scenario.assumed.includes('stress_cover_min')
      ? 'policy'
      : 'basel';

/** The scenario with its suggestions made anew. A fault is left for the solve that follows to tell of. */
export function resuggested(bank: FiledBank, scenario: Scenario, rules = rulesIn(bank, scenario)): Scenario {
  try {
    return withFilingStarter(bank, scenario, filingStarter(bank, scenario, rules));
  } catch (error) {
    if (error instanceof InputError) return scenario;
    throw error;
  }
}

/** A suggestion that is typed over is the bank's own. The others follow the curve, the horizon and the events. */
export function withSuggestionsFollowing(bank: FiledBank, before: Scenario, after: Scenario): Scenario {
  const [was, now] = [before, after].map((scenario) => {
    const settings = settingsOf(bank, scenario);
    const levers = leversOf({ settings, limits: limitsOf(bank, scenario) }).map(
      ({ key, value }) => [key, value] as const,
    );
    const values = new Map<string, unknown>([...Object.entries(settings), ...levers]);
    return {
      values,
      basis: [scenario.curve, settings.market_rate, settings.curve_quotes, settings.horizon, scenario.events],
    };
  });
  // It was reset.
  if (!after.assumed) return resuggested(bank, after);
  // Another scenario has taken its place, with suggestions of its own.
  if (!isSame(before.assumed, after.assumed)) return after;
  const assumed = after.assumed.filter((key) => was.values.get(key) === now.values.get(key));
  const next = assumed.length < after.assumed.length ? { ...after, assumed } : after;
  return isSame(was.basis, now.basis) ? next : resuggested(bank, next);
}
