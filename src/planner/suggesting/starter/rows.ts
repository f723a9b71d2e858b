import { canBalance } from '../../../bank/balancing';
import { nameKey } from '../../../base/wording';
import { categoriesOf, STANDARD_CATEGORIES } from '../../../portfolio/categories';
import type { Kind } from '../../../portfolio/kind-words';
import { guessKind, kindOf, type Guess } from '../../../portfolio/kinds';
import { lineOf } from '../../../portfolio/lines';
import {
  hasNoRate,
  hasValue,
  maturityOf,
  openingOf,
  type Aggregate,
  type Portfolio,
} from '../../../portfolio/portfolio';
import type { Lacks } from '../../../scenario/lacks';
import { PACES } from './bounds';
import type { RowValues } from './row-values';
import { facilityFor, pledgedShare } from './undrawn';

/** What is suggested for one row, and why. */
export interface RowSuggestion {
  id: string;
  values: RowValues;
  reason: string;
  isDoubtful: boolean;
}

/** The row's kind, by the category that it has or was given, or else by its name. */
export function kindFor(row: Aggregate, chosen: RowValues): Guess {
  const guess = guessKind(row);
  const category = String(chosen.basel_category ?? row.category ?? guess.category);
  // The bank's own category says nothing of terms, so the name still does.
  if (!STANDARD_CATEGORIES.map(nameKey).includes(nameKey(category))) return { ...guess, category, doubt: undefined };
  return category === guess.category
    ? { ...guess, doubt: row.category || chosen.basel_category ? undefined : guess.doubt }
    : kindOf(category, row);
}

const isIdleCash = (row: Aggregate) => !row.numbers.rate && !hasValue(row, 'new_rate');

/** Where a bank keeps its spare cash: at the central bank if that pays, or else at other banks. */
export function earningCashIn({ aggregates }: Portfolio): Aggregate | undefined {
  const earning = aggregates
    .filter((row) => canBalance(row) && lineOf(row) === 'Cash' && !isIdleCash(row))
    .toSorted((a, b) => openingOf(b) - openingOf(a));
  const isReserves = (row: Aggregate) => kindFor(row, {}).pace === 'reserves';
  return earning.find(isReserves) ?? earning.at(0);
}

/** What the suggestions for each row need to know of the whole bank. */
export interface Surroundings {
  portfolio: Portfolio;
  lacks: Lacks;
  /** Whether the bank's liquidity comes, or is to come, from categories. */
  usesCategories: boolean;
  earningCash: Aggregate | undefined;
}

const CAPITAL_INSTRUMENT = /subordin|sub\.? debt|trust preferred|tier ?[12]\b|\bat1\b|\bpibs\b|nachrang/i;

/** Why no committee could order more or less of the row, if that is so. */
function whyHeld(row: Aggregate, { pace }: Kind, { earningCash }: Surroundings): string | undefined {
  if (hasNoRate(row)) return 'no rate, so held as it is';
  if (pace === 'fixed' || openingOf(row) < 0) return 'no business, so held as it is';
  if (row.side === 'Asset' && pace !== 'reserves' && row.numbers.rate === 0 && isIdleCash(row))
    return 'no business, so held as it is';
  // The file itself says how far the row may move, or at what price.
  if (
    hasValue(row, 'growth') ||
    row.numbers.max_exposure !== undefined ||
    row.numbers.price_step_bp ||
    row.numbers.volume_per_10bp
  )
    return undefined;
  if (pace === 'sight' || pace === 'term deposits') return 'held, since customers bring more only for a better price';
  if (pace === 'reserves' && earningCash && isIdleCash(row)) return 'held, since tills and clearing need it';
  if (row.side === 'Liability' && CAPITAL_INSTRUMENT.test(row.name)) return 'held, since it is issued as capital';
  return undefined;
}

/** The category and terms that a row lacks, cell by cell. */
export function termsFor(row: Aggregate, kind: Kind, around: Surroundings): RowValues {
  const { portfolio, lacks, usesCategories } = around;
  const { numbers } = row;
  const values: RowValues = {};
  const hasFactors = (['outflow', 'inflow', 'asf', 'rsf'] as const).some((key) => hasValue(row, key));
  if (row.category === undefined && (lacks.liquidity || (usesCategories && !hasFactors)))
    values.basel_category = kind.category;
  else if (row.side === 'Asset' && numbers.rwa === undefined && row.category === undefined)
    values.rwa = categoriesOf({}, 'basel').get(nameKey(kind.category))?.rwa ?? null;
  if (row.optimize && whyHeld(row, kind, around)) values.optimize = 0;
  const facility = row.drawsOn === undefined && facilityFor(row, portfolio);
  if (facility) values.draws_on = facility.id;
  const pledged = pledgedShare(row, portfolio);
  if (pledged > 0) values.pledged = pledged * openingOf(row);
  // Monthly columns and contracts already say how the row runs off.
  if (row.contracts || row.monthly.baseline || kind.pace === 'fixed') return values;
  if (kind.months > 0 && row !== around.earningCash && (lacks.terms || lacksItsTerm(row, kind)))
    values.maturity_months = kind.months;
  const matures = maturityOf(row) > 0 || values.maturity_months !== undefined;
  const hasRepayment = portfolio.columns.some(({ key, header }) =>
    // An average life has the repayments in it already.
    key === 'repayment' ? !row.hasNoRepayment : key.startsWith('maturity') && /life|\bwal\b/i.test(header),
  );
  if (matures && !hasRepayment && row.repayment === 'AtMaturity' && kind.repayment) values.repayment = kind.repayment;
  if (matures && row.rateType === null && kind.isFloating) values.rate_type = 'Floating';
  if (matures || !kind.deposit) return values;
  const { pass_through, core_share, core_months } = kind.deposit;
  // What follows the market is no part of the core.
  const within = (typical: number, other = 0) => Math.min(typical, Math.max(0, Number((1 - other).toFixed(6))));
  if (numbers.pass_through === undefined)
    values.pass_through = numbers.rate === 0 ? 0 : within(pass_through, numbers.core_share);
  if (numbers.core_share === undefined) values.core_share = within(core_share, numbers.pass_through);
  if (numbers.core_months === undefined && (numbers.core_share ?? values.core_share) !== 0)
    values.core_months = core_months;
  return values;
}

/** Beside rows that have a term, a blank one means overnight for money between banks. A mortgage or a CD has just lost its own. */
function lacksItsTerm(row: Aggregate, kind: Kind): boolean {
  const guess = guessKind(row);
  const isOvernight =
    kind.category === 'loans_financial' || (kind.pace === 'wholesale' && lineOf(row) === 'Borrowings');
  const isBlank = row.numbers.maturity_months === undefined && row.numbers.maturity_years === undefined;
  const mayRevolve = kind.pace === 'lending' && row.rateType === 'Floating';
  return isBlank && !isOvernight && !mayRevolve && !guess.doubt && guess.category === kind.category && guess.months > 0;
}

export function reasonFor(row: Aggregate, kind: Guess, values: RowValues, around: Surroundings): string {
  const source = kind.doubt
    ? `${kind.doubt}: check the category`
    : values.basel_category
      ? 'By its name'
      : 'Typical of its kind';
  const isHeld = (values.optimize ?? Number(row.optimize)) === 0 || kind.pace === 'fixed';
  const why = isHeld
    ? (whyHeld(row, kind, around) ?? 'held as it is')
    : row.numbers.volume_per_10bp
      ? 'moves only by its price'
      : values.growth !== undefined && kind.pace !== 'fixed' && PACES[kind.pace].reason;
  return [source, why, values.draws_on && `uses up ${values.draws_on}`].filter(Boolean).join('; ');
}
