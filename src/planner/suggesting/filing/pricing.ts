import { openingAssetsOf } from '../../../bank/bank';
import type { ZeroCurve } from '../../../bank/rates/curve';
import { clamp, sumOf } from '../../../base/series';
import { percentText } from '../../../base/wording';
import { lineOf } from '../../../portfolio/lines';
import { isFloating, openingOf, type Aggregate, type FiledBank } from '../../../portfolio/portfolio';
import type { RowValues } from '../starter/row-values';
import { PRICING, type Terms } from './terms';

/** Some of a row's suggestions, and a clause that says why. */
export interface Part {
  values: RowValues;
  reason: string;
}

const SHORT = 1 / 12;

/** A rate of exactly 0 would read as a blank. */
const LEAST = 0.0001;

/** A book that yields this much over the going rate is another kind of lending, and keeps its level. */
const SPECIALIST = 0.015;

/** Near zero, what a bank pays over the short rate would overstate how it follows the market. */
const TELLING_RATE = 0.0125;

/** In thousands of dollars. */
const USUAL_ASSETS = 300e3;

/** Banks cut the rates of CDs faster than they raise them. */
const TIME_BETA_DOWN = 0.8;

/** A small row that pays far over the mean cannot have made all of the trend. */
const MOST_OF_DRIFT = 2;

const rounded = (rate: number) => Number(rate.toFixed(4));

function ofLoans(row: Aggregate, { months, spread = 0 }: Terms, yieldAt: ZeroCurve): Part {
  const { loanBase, loanSlope, prime, ownWeight, floatingBeta } = PRICING;
  const own = row.numbers.rate ?? 0;
  if (!months) return { values: { new_rate: rounded(own), pass_through: floatingBeta }, reason: 'At its own yield' };
  const floats = isFloating(row);
  const going = spread + (floats ? prime + yieldAt(SHORT) : loanBase + loanSlope * yieldAt(3));
  const rate = Math.max(going + ownWeight * (own - going), own - SPECIALIST);
  return {
    values: { new_rate: rounded(rate), pass_through: floats ? floatingBeta : loanSlope },
    reason: `Priced between its own yield and the going ${percentText(rounded(going))}`,
  };
}

/** A bank that already pays much of the market rate is one whose depositors follow it, down as well as up. */
function ofAccounts(row: Aggregate, yieldAt: ZeroCurve, bank: FiledBank): Part {
  if (!row.optimize) return { values: { pass_through: 0 }, reason: 'Pays nothing' };
  const filed = row.numbers.rate ?? 0;
  const ofSavings = PRICING.savingsBeta + PRICING.sizeBeta * Math.log10(openingAssetsOf(bank) / USUAL_ASSETS);
  const least = Math.max(0.02, row.id === 'Interest checking' ? ofSavings / 2 : ofSavings);
  const beta = Number(clamp(filed / Math.max(yieldAt(SHORT), TELLING_RATE), least, 1).toFixed(2));
  // Deposit rates trail the market, so they go on for a quarter as they have been going: each in step with what it pays.
  const accounts = bank.aggregates.filter((one) => one.optimize && lineOf(one) === 'Demand deposits');
  const mean = sumOf(accounts, (one) => openingOf(one) * (one.numbers.rate ?? 0)) / sumOf(accounts, openingOf);
  const rate = rounded(
    Math.max(0, filed + bank.filing.facts.depositDrift * Math.min(filed / mean || 0, MOST_OF_DRIFT)),
  );
  const hasDrifted = Math.abs(rate - filed) >= 1e-4;
  return {
    values: { pass_through: beta, ...(hasDrifted && { rate }) },
    reason: `${hasDrifted ? `Reaches ${percentText(rate)} on this year's trend, and follows` : 'Follows'} ${percentText(beta)} of a move in rates, by its size and what it pays`,
  };
}

/** Money that was borrowed in the quarter's last days shows next to no interest. */
const isNewlyDrawn = (row: Aggregate, going: number) => openingOf(row) > 0 && (row.numbers.rate ?? 0) < going / 20;

/** What the bank's cash earned shows where the short rate stood while this row's interest was paid. */
function ofOvernightFunds(row: Aggregate, short: number, bank: FiledBank): Part {
  // Customers' repos may well pay next to nothing, so only no interest at all tells of new money.
  if (!row.numbers.rate)
    return {
      values: { rate: rounded(short), pass_through: 1 },
      reason: 'At the short rate, since it has borne no interest yet',
    };
  const own = row.numbers.rate;
  const then = bank.aggregates.find(({ id }) => id === 'Interest-bearing balances')?.numbers.rate || short;
  const beta = Number(clamp(own / Math.max(then, TELLING_RATE), 0.5, 1).toFixed(2));
  // A yield on cash can be misfiled, so the rate never passes the short rate on its way.
  const moved = own + beta * PRICING.cashCatchUp * (short - then);
  const rate = rounded(clamp(moved, Math.min(own, beta * short), Math.max(own, short)));
  return { values: { rate, pass_through: beta }, reason: `Has followed the short rate to ${percentText(rate)}` };
}

/** The rate of a row's new business, and how it follows the market. */
export function pricingOf(row: Aggregate, terms: Terms, zero: ZeroCurve, bank: FiledBank): Part {
  const yieldAt = (years: number) => 2 * Math.expm1(zero(years) / 2);
  const own = row.numbers.rate ?? 0;
  const { years = SHORT, spread = 0 } = terms;
  const line = lineOf(row);
  if (line === 'Loans') return ofLoans(row, terms, yieldAt);
  if (line === 'Demand deposits') return ofAccounts(row, yieldAt, bank);
  if (line === 'Term deposits') {
    const { timeShare, ownTimeShare } = PRICING;
    // No bank needs to pay more than brokers ask.
    const rate = Math.min(timeShare * yieldAt(years) + ownTimeShare * (own || yieldAt(years)), yieldAt(years) + 0.003);
    return {
      values: {
        new_rate: rounded(Math.max(rate, LEAST)),
        pass_through: timeShare,
        pass_through_down: TIME_BETA_DOWN,
        rate_floor: 0,
      },
      reason: 'Pays between the 1-year yield and its own rate',
    };
  }
  if (line === 'Cash') {
    const short = Math.max(yieldAt(SHORT), LEAST);
    const rate = rounded(own + PRICING.cashCatchUp * (short - own));
    return {
      values: { new_rate: rounded(short), ...(openingOf(row) > 0 && { rate }) },
      reason: "New money earns today's short rate, and the stock nearly so",
    };
  }
  if (line === 'Borrowings' && terms.months === undefined) return ofOvernightFunds(row, yieldAt(SHORT), bank);
  if (terms.months === undefined)
    return { values: openingOf(row) > 0 ? { pass_through: 0 } : {}, reason: 'At its own rate' };
  // Where the curve is inverted, borrowing for a year to hold cash would look free, since rates are planned as unchanged.
  if (line === 'Borrowings' && years === 1) {
    const rate = rounded(Math.max(yieldAt(years), yieldAt(SHORT)) + spread);
    const isNew = isNewlyDrawn(row, rate);
    return {
      values: { new_rate: rate, ...(isNew && { rate }) },
      reason: `At ${Math.round(1e4 * spread)} bp over the short rate or the 1-year yield, whichever is higher${isNew ? ', and so is the stock, which has hardly borne interest yet' : ''}`,
    };
  }
  const over = spread === 0 ? '' : ` ${spread > 0 ? 'plus' : 'less'} ${Math.round(1e4 * Math.abs(spread))} bp`;
  return {
    values: { new_rate: rounded(Math.max(yieldAt(years) + spread, LEAST)) },
    reason: `At the ${years}-year yield${over}`,
  };
}
