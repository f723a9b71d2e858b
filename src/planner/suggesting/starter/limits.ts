import { BOUND_FIELDS, openingAssetsOf } from '../../../bank/bank';
import { outlookOf } from '../../../bank/outlook';
import { simulate, type Simulation } from '../../../bank/simulate';
import { valueToday } from '../../../bank/total';
import { isSame } from '../../../base/memo';
import { InputError } from '../../../base/notice';
import { shareOf } from '../../../base/series';
import { percentText } from '../../../base/wording';
import { customLimitKey } from '../../../model/limits/custom';
import { limitsIn } from '../../../model/registry';
import type { CellValue, Portfolio } from '../../../portfolio/portfolio';
import type { Edit } from '../../../scenario/edits';
import { leversOf, limitOfLever } from '../../../scenario/levers';
import { isPolicyKey, policyCellNamed } from '../../../scenario/policy';
import {
  limitsOf,
  marketInputsOf,
  settingsOf,
  withLevers,
  withSettings,
  type Scenario,
} from '../../../scenario/scenario';
import { UNIT_SIZES, type Settings } from '../../../scenario/settings';
import { situationsOf, type Situation } from '../../../scenario/situation';
import { assumedPolicyIn, TYPICAL_POLICY, typicalPolicyOf, type Rules } from '../../../scenario/typical-limits';

/** `key` is a setting's, or a custom limit's bound. */
export interface SettingSuggestion {
  key: string;
  value: CellValue;
  reason: string;
  isDoubtful: boolean;
  /** Whether the bank is outside the typical value. */
  isBreach?: boolean;
  /** Whether the analyst typed over it, so that it is no longer assumed. */
  isTyped?: boolean;
}

/** From $250bn every US bank has an LCR; below, only a few that lean on wholesale funding. */
export const likelyRules = (portfolio: Portfolio, { currency, unit }: Settings): Rules =>
  currency === 'USD' && openingAssetsOf(portfolio) * UNIT_SIZES[unit] < 250e9 && !('lcr_min' in portfolio.settings)
    ? 'policy'
    : 'basel';

const USUAL_LIQUIDITY = 1.1;

/** Basel's floors, and the room that a bank should have over one. */
const FLOORS = [
  { key: 'capital_ratio', step: 0.005, name: 'capital over RWA' },
  { key: 'lcr_min', step: 0.05, name: 'the lowest LCR' },
  { key: 'nsfr_min', step: 0.01, name: 'the lowest NSFR' },
] as const;

const baselineOf = (situation: Situation) => simulate(situation, outlookOf(situation).baseline);

const ratioText = (ratio: number) => percentText(Number(ratio.toFixed(3)));

/** Basel's floors, or just under the baseline's level where it has no room over one. */
export function baselFloors(situation: Situation): SettingSuggestion[] {
  const { monthly } = baselineOf(situation);
  const paths = {
    lcr_min: monthly.lcr,
    nsfr_min: monthly.nsfr,
    capital_ratio: monthly.rwa.map((rwa, t) => monthly.capital[t] && shareOf(monthly.capital[t], rwa)),
  };
  const { portfolio } = situation.bank;
  return FLOORS.flatMap(({ key, step, name }) => {
    const usual = typicalPolicyOf(portfolio).get(key) ?? USUAL_LIQUIDITY;
    const level = Math.min(...paths[key].map((value) => value ?? Infinity));
    if (level === Infinity) return [];
    const within = Number((Math.floor((0.99 * level) / step) * step).toPrecision(6));
    const isEstimate = portfolio.filing && key !== 'capital_ratio';
    const today = `${name} is ${ratioText(level)}${isEstimate ? ', as estimated from the Call Report, which does not give it' : ''}`;
    const [isDoubtful, isBreach] = [level < 0.7 * usual, level < usual];
    const reason = isDoubtful
      ? `Check ${key === 'lcr_min' ? 'which rows are cash and liquid securities' : 'the categories and the capital'}: ${today}`
      : isBreach
        ? `The bank breaks the usual ${percentText(usual)} today, so this is just under its level: ${today}`
        : `${within >= usual ? 'The usual floor' : "Just under today's level"}: ${today}`;
    return { key, value: Math.max(0, Math.min(usual, within)), reason, isDoubtful, isBreach };
  });
}

/** A plan can change its EVE from the first month, so today counts. The other ratios are held to what the baseline meets. */
function levelsOf(key: string, situation: Situation, baseline: Simulation): (number | null)[] {
  const { bank, market } = situation;
  const cell = policyCellNamed(key);
  const name = limitOfLever(key)?.name;
  const limit = limitsIn(situation).find((one) => one.key === (name ? customLimitKey(name) : key));
  const along = limit?.read(baseline).value ?? [];
  if (cell?.measure === 'eve' && market.valuation) {
    const [change, level] = [market.valuation.underParallel(cell.bp), market.valuation.level()].map((total) =>
      valueToday(total, bank.opening),
    );
    // A filing's terms are only assumed, so a drift in its EVE may be ours, and is not held against the plan.
    return [...(level > 0 ? [-change / level] : []), ...(bank.portfolio.filing ? along : [])];
  }
  const { rwa, capital } = baseline.monthly;
  return key === 'capital_ratio' ? rwa.map((amount, t) => capital[t] && shareOf(capital[t], amount)) : along;
}

/** A typical policy's value for each lever, or the bank's own level where that is outside it. Throws InputError. */
export function typicalPolicy(
  workbook: Portfolio,
  scenario: Scenario,
  keys: string[],
  situationOf = situationsOf(workbook),
): SettingSuggestion[] {
  const typical = Object.fromEntries([...typicalPolicyOf(workbook)].filter(([key]) => keys.includes(key)));
  const situation = situationOf(withLevers(workbook, scenario, typical));
  const [baseline, levers] = [baselineOf(situation), leversOf(situation)];
  return Object.entries(typical).map(([key, usual]) => {
    const relax = levers.find((lever) => lever.key === key)?.relax ?? 1;
    const levels = levelsOf(key, situation, baseline).filter((level) => level !== null);
    const worst = relax * Math.max(...levels.map((level) => relax * level));
    const isOutside = (level: number) => relax * (level - usual) > 0;
    const met = { key, value: usual, isDoubtful: false };
    if (levels.length === 0) return { ...met, reason: 'Typical' };
    if (relax > 0 && worst < 0) return { ...met, reason: 'Typical. The bank gains' };
    if (!isOutside(worst)) return { ...met, reason: `Typical. The bank is at ${ratioText(worst)}` };
    const breaks = isOutside(levels[0])
      ? `The bank breaks the typical ${percentText(usual)} today`
      : `With no action the bank would break the typical ${percentText(usual)}`;
    return {
      ...met,
      value: Math.max(0, (relax * Math.ceil(relax * 1e3 * worst)) / 1e3),
      isBreach: true,
      reason: `${breaks}, so plans are kept no worse than its ${ratioText(worst)}`,
    };
  });
}

const BASIS = ['market_rate', 'curve_quotes', 'eve_spreads', 'stock_profile', 'horizon', 'capital'] as const;

const isOfTheBook = ({ field }: Edit) => field !== 'optimize' && !BOUND_FIELDS.includes(field);

/** A suggested limit that is typed over is the bank's own. The others follow what is known of the bank as it stands. */
export function withPolicyFollowing(workbook: Portfolio, before: Scenario, after: Scenario): Scenario {
  const keys = assumedPolicyIn(before.assumed);
  if (keys.length === 0 || !after.assumed) return after;
  const [was, now] = [before, after].map((scenario) => {
    const settings = settingsOf(workbook, scenario);
    const levers = leversOf({ settings, limits: limitsOf(workbook, scenario) });
    const basis = [scenario.curve, BASIS.map((key) => settings[key]), scenario.edits.filter(isOfTheBook)];
    return { basis, values: new Map(levers.map(({ key, value }) => [key, value])) };
  });
  const typed = keys.filter((key) => was.values.get(key) !== now.values.get(key));
  const next = typed.length > 0 ? { ...after, assumed: after.assumed.filter((key) => !typed.includes(key)) } : after;
  return isSame(was.basis, now.basis) ? next : withPolicyRefitted(workbook, next);
}

/** The flat curve only stood in for the bank's own. */
function withoutFlatCurve(workbook: Portfolio, scenario: Scenario): Scenario {
  const { assumed = [] } = scenario;
  if (!assumed.includes('market_rate') || marketInputsOf(workbook, scenario).curve.length === 0) return scenario;
  return {
    ...withSettings(workbook, scenario, { market_rate: null }),
    assumed: assumed.filter((key) => key !== 'market_rate'),
  };
}

/** After another curve or balance sheet, the suggested limits that had to give way are worked out again. */
export function withPolicyRefitted(workbook: Portfolio, given: Scenario): Scenario {
  const keys = assumedPolicyIn(given.assumed);
  if (keys.length === 0) return given;
  const scenario = withoutFlatCurve(workbook, given);
  try {
    const values = typicalPolicy(workbook, { ...scenario, events: undefined }, keys).map(
      ({ key, value }) => [key, value as number] as const,
    );
    return { ...withLevers(workbook, scenario, Object.fromEntries(values)), assumed: scenario.assumed };
  } catch (error) {
    // The solve that follows tells of it.
    if (error instanceof InputError) return scenario;
    throw error;
  }
}

/** Adds a typical policy's limits on NII and EVE alone, as assumed ones, with the spreads that they need. */
export function withTypicalRatePolicy(workbook: Portfolio, scenario: Scenario): Scenario {
  const assumed = [...new Set([...(scenario.assumed ?? []), ...[...TYPICAL_POLICY.keys()].filter(isPolicyKey)])];
  return withPolicyRefitted(workbook, { ...withSettings(workbook, scenario, { eve_spreads: 'new_rate' }), assumed });
}
