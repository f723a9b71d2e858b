import { openingAssetsOf } from '../../../bank/bank';
import type { ZeroCurve } from '../../../bank/rates/curve';
import { sumOf } from '../../../base/series';
import { percentText } from '../../../base/wording';
import { GRAVE_LOSS, lossOnBonds, type Filed, type FiledRow } from '../../../portfolio/filing';
import { lineOf } from '../../../portfolio/lines';
import { hasNoRate, openingOf, type Aggregate, type BankEvent, type FiledBank } from '../../../portfolio/portfolio';
import { eventBookings, eventRows, isAdverse } from '../../../portfolio/what-ifs';
import type { RowValues } from '../starter/row-values';
import type { RowSuggestion } from '../starter/rows';
import { peersOf, type Peers } from './peers';
import { pricingOf, type Part } from './pricing';
import { PRICING, TERMS, type Terms } from './terms';

export const BALANCING: FiledRow = 'Interest-bearing balances';
const ADVANCES: FiledRow = 'FHLB advances';
const LONG_BONDS: FiledRow = 'Agency MBS';
const CAPACITY: FiledRow = 'FHLB capacity';

/** What a Home Loan Bank lends on a dollar of pledged loans. */
const LENDING_VALUE = 0.65;

interface Context {
  portfolio: FiledBank;
  zero: ZeroCurve;
  horizon: number;
  /** Those that are on. */
  events: BankEvent[];
}

const rounded = (value: number) => Number(value.toPrecision(4));

const signed = (share: number) => `${share < 0 ? '−' : '+'}${percentText(Math.abs(share))}`;

export const rangeReason = ({ name, ranges }: Peers, key: keyof Peers['ranges']): string =>
  `eight in ten ${name} changed their ${key} by ${signed(ranges[key][0])} to ${signed(ranges[key][2])}${key === 'advances' ? ' of assets' : ''} in a year`;

const isTouched = (row: Aggregate, { portfolio, events }: Context) =>
  events.some(
    (event) => event.into === row.id || eventRows(portfolio, event).some((k) => portfolio.aggregates[k] === row),
  );

/** What runs and losses take away, which cash and advances must then make good. */
const lostIn = ({ portfolio, events }: Context): number =>
  sumOf(
    events.filter((event) => isAdverse(portfolio, event)).flatMap((event) => eventBookings(portfolio, event)),
    ({ amount }) => Math.abs(amount),
  );

/** The balance may move by `fall` and `rise` a year, at no more than a steady pace, and by `atOnce` on top. */
function within(row: Aggregate, fall: number, rise: number, context: Context, atOnce = 0): RowValues {
  const [opening, years] = [openingOf(row), context.horizon / 12];
  const pace =
    opening > 0
      ? { max_monthly_change: rounded((Math.max(-fall, rise) / 12 + atOnce) / opening) }
      : { growth: rounded(rise / 12 + atOnce) };
  // The pace leaves a sale or an event out, where a least or most balance would forbid it.
  if (isTouched(row, context)) return pace;
  return {
    min_exposure: Math.floor(Math.max(0, opening + fall * years)),
    max_exposure: Math.ceil(opening + rise * years + atOnce),
    ...pace,
  };
}

function boundsOf(row: Aggregate, terms: Terms, context: Context): Part {
  const { portfolio, horizon } = context;
  const lost = lostIn(context);
  const forEvents = lost > 0 ? ', but for what the events take' : '';
  const [line, opening, assets] = [lineOf(row), openingOf(row), openingAssetsOf(portfolio)];
  const held = (why: string) => ({ values: row.optimize ? { optimize: 0 } : {}, reason: `held, since ${why}` });
  if (row.id === BALANCING)
    return {
      values: { shrink: -Math.ceil(assets), min_exposure: Math.floor(Math.max(0, opening / 2 - lost)) },
      reason: `takes the spare cash, and keeps at least half${forEvents}`,
    };
  if (terms.held) return held(terms.held);
  if (
    line === 'Term deposits' &&
    (row.contracts?.cohorts ?? []).some(({ balance }) => (balance[horizon] ?? 0) < balance[0])
  )
    return {
      values: { volume_per_10bp: PRICING.timeResponse, max_price_move_bp: 25 },
      reason: 'moves only by its price',
    };
  if (line === 'Term deposits' || line === 'Demand deposits')
    return held('customers bring more only for a better price');
  const peers = peersOf(assets);
  if (row.id === ADVANCES) {
    const [fall, , rise] = peers.ranges.advances;
    return {
      values: { ...within(row, fall * assets, rise * assets, context, lost), draws_on: CAPACITY },
      reason: rangeReason(peers, 'advances') + forEvents,
    };
  }
  const key = line === 'Loans' ? 'lending' : 'securities';
  const [fall, median, usualRise] = peers.ranges[key];
  const isCapped = row.id === LONG_BONDS && lossOnBonds(portfolio) >= GRAVE_LOSS * Number(portfolio.settings.capital);
  const rise = isCapped ? 0 : usualRise;
  const base = opening || 0.01 * assets;
  const values = {
    ...within(row, fall * opening, rise * base, context),
    ...(!terms.months && { shrink: -Math.ceil(opening) }),
  };
  if (isCapped) return { values, reason: "no more than today, since the bank's bonds are far under water" };
  if (key === 'securities') return { values, reason: rangeReason(peers, key) };
  // A bank outgrows its peers by undercutting them.
  return {
    values: { ...values, volume_step: rounded((median * base) / 12), price_step_bp: PRICING.growthStepBp },
    reason: `${rangeReason(peers, key)}; beyond their median ${signed(median)}, each such step gives up ${PRICING.growthStepBp} bp`,
  };
}

/** How much of a deposit with no maturity stays, in a run and when rates move. */
function behaviourOf(row: Aggregate, beta: number, { facts: { flightyShare } }: Filed): RowValues {
  const isWholesale = row.id === 'Foreign deposits' || (flightyShare ?? 0) > 0.7;
  const [most, months] = isWholesale ? [0.5, 72] : row.category === 'retail_stable' ? [0.8, 96] : [0.7, 84];
  const core = { core_share: Math.min(most, rounded(1 - beta)), core_months: months };
  if (flightyShare === null || row.id === 'Foreign deposits') return core;
  // Between Basel's factors for insured retail deposits and for companies' operating accounts.
  const blend = (steady: number, flighty: number) => rounded(steady + flightyShare * (flighty - steady));
  return { ...core, outflow: blend(0.05, 0.25), stress_1m: blend(0.05, 0.25), asf: blend(0.95, 0.5) };
}

/** A bank whose mortgages mostly reset or fall due within five years goes on writing such loans. */
function termsOf(row: Aggregate): Terms {
  const terms = TERMS[row.id as FiledRow] ?? {};
  const lasting = sumOf(row.contracts?.cohorts ?? [], ({ balance }) => balance[60] ?? 0);
  return (terms.months ?? 0) > 60 && lineOf(row) === 'Loans' && lasting < openingOf(row) / 3
    ? { ...terms, months: 60, repayment: undefined }
    : terms;
}

function suggestionFor(row: Aggregate, context: Context): Part | null {
  const { portfolio, zero } = context;
  const { filing } = portfolio;
  if (row.id === CAPACITY) {
    const drawn = sumOf(portfolio.aggregates, (one) => (one.id === ADVANCES ? openingOf(one) : 0));
    return {
      values: { opening: Math.round(Math.max(0, LENDING_VALUE * filing.facts.pledgedLoans - drawn)) },
      reason: `${percentText(LENDING_VALUE)} of its pledged loans, less its advances`,
    };
  }
  const isAccount = lineOf(row) === 'Demand deposits';
  if (hasNoRate(row) && !isAccount) return null;
  const terms = termsOf(row);
  const [pricing, bounds] = [pricingOf(row, terms, zero, portfolio), boundsOf(row, terms, context)];
  const { months, repayment, prepayment, haircut } = terms;
  return {
    values: {
      ...(months && { maturity_months: months }),
      ...(repayment && { repayment }),
      ...(prepayment && { prepayment }),
      ...(haircut !== undefined && { stress_haircut: haircut }),
      ...pricing.values,
      ...(isAccount && behaviourOf(row, Number(pricing.values.pass_through), filing)),
      ...bounds.values,
    },
    reason: `${pricing.reason}; ${bounds.reason}`,
  };
}

/** All that a filing does not say of its rows. */
export const filingRows = (context: Context): RowSuggestion[] =>
  context.portfolio.aggregates.flatMap((row) => {
    const part = suggestionFor(row, context);
    return part ? [{ id: row.id, ...part, isDoubtful: false }] : [];
  });
