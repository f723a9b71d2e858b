import type { FiledRow } from '../../../portfolio/filing';
import type { Aggregate } from '../../../portfolio/portfolio';

/** What is typical of a row's new business. Spreads are over the Treasury yield for `years`. */
export interface Terms {
  months?: number;
  repayment?: Aggregate['repayment'];
  prepayment?: number;
  years?: number;
  spread?: number;
  /** What is lost in selling or pledging it in a run. */
  haircut?: number;
  /** Why a plan leaves it as it is. */
  held?: string;
}

const annuity = { repayment: 'Annuity' } as const;

// prettier-ignore
export const TERMS: Partial<Record<FiledRow, Terms>> = {
  'Fed funds sold': { haircut: 0, held: 'it is cash under another name' },
  Treasuries: { months: 24, years: 2, spread: 0, haircut: 0.02 },
  Agencies: { months: 36, years: 3, spread: 0.001, haircut: 0.05 },
  'Agency MBS': { months: 180, ...annuity, prepayment: 0.08, years: 5, spread: 0.007, haircut: 0.05 },
  'Other MBS': { months: 120, ...annuity, prepayment: 0.08, years: 5, spread: 0.012, haircut: 0.25, held: 'its credit risk is not known' },
  Municipals: { months: 120, years: 10, spread: -0.005, haircut: 0.15, held: 'NII leaves out its exemption from tax' },
  'Other debt securities': { months: 60, years: 5, spread: 0.012, haircut: 0.25, held: 'its credit risk is not known' },
  'Trading and equities': { held: 'it is not held for its interest' },
  'First-lien mortgages': { months: 240, ...annuity, prepayment: 0.1, spread: -0.005 },
  'Home equity': { months: 120, ...annuity, prepayment: 0.15 },
  'Construction loans': { months: 18, prepayment: 0.15, spread: 0.003 },
  'Commercial property': { months: 60, prepayment: 0.15 },
  'Commercial and industrial': { months: 48, repayment: 'LinearAmortization', prepayment: 0.15, spread: 0.003 },
  'Farm loans': { months: 24, repayment: 'LinearAmortization', prepayment: 0.15, spread: 0.003 },
  'Consumer loans': { months: 60, ...annuity, prepayment: 0.15, spread: 0.01 },
  'Other loans and leases': { months: 48, repayment: 'LinearAmortization', prepayment: 0.15 },
  'Time deposits to $250k': { months: 12, years: 1 },
  'Time deposits over $250k': { months: 12, years: 1 },
  'Fed funds bought and repos': { held: "much of it is customers' money" },
  'FHLB advances': { months: 12, years: 1, spread: 0.003 },
  'Other borrowings': { months: 12, years: 1, spread: 0.003, held: 'its lenders are not known' },
  'Subordinated debt': { months: 120, years: 10, spread: 0.025, held: 'it is issued as capital' },
};

/** The figures that were fitted to what banks went on to earn: see docs/call-reports.md. */
export const PRICING = {
  /** The going rate on a fixed loan is this, and `loanSlope` times the 3-year yield. */
  loanBase: 0.032,
  loanSlope: 0.85,
  /** On a floating loan it is the prime rate, which is this far over the short rate. */
  prime: 0.03,
  /** How much of the distance between the going rate and its own yield a bank keeps. */
  ownWeight: 0.3,
  /** The share of a move in the short rate that reaches floating loans, some of which have caps, floors or late resets. */
  floatingBeta: 0.8,
  /** New time deposits pay these shares of the 1-year yield and of what the bank's own pay, added up. */
  timeShare: 0.5,
  ownTimeShare: 0.5,
  /** The share of their usual intake that 10 bp wins or loses. */
  timeResponse: 0.06,
  /** The margin lost, in bp, on lending beyond the median peer's growth, and again with each such step. It is assumed, not fitted. */
  growthStepBp: 50,
  /** The least share of a move in the short rate that reaches savings, at a bank of $300m; checking gets half. */
  savingsBeta: 0.12,
  /** What that gains with each tenfold in size, since large banks have the more alert depositors. */
  sizeBeta: 0.05,
  /** The share of the way from last quarter's yield on cash to today's short rate that has already been gone. */
  cashCatchUp: 0.85,
};
