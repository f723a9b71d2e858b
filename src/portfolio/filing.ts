import type { IsoDate } from '../base/calendar';
import { sumOf } from '../base/series';
import type { NumberKey } from './columns';

/** The rows of a bank that is read from its Call Report. Every quarter has the same names, so that edits and plans carry over. */
// prettier-ignore
export const FILED_ROWS = [
  'Non-interest cash', 'Interest-bearing balances', 'Fed funds sold',
  'Treasuries', 'Agencies', 'Agency MBS', 'Other MBS', 'Municipals', 'Other debt securities', 'Unrealised AFS result',
  'First-lien mortgages', 'Home equity', 'Construction loans', 'Commercial property', 'Commercial and industrial',
  'Farm loans', 'Credit cards', 'Consumer loans', 'Other loans and leases',
  'Trading and equities', 'Other assets',
  'Non-interest deposits', 'Interest checking', 'Savings and money market', 'Time deposits to $250k',
  'Time deposits over $250k', 'Foreign deposits',
  'Fed funds bought and repos', 'FHLB advances', 'Other borrowings', 'Subordinated debt', 'Other liabilities', 'Equity',
  'Unused home equity lines', 'Unused card lines', 'Unused property lines', 'Unused commercial lines',
  'Unused lines to financials', 'Letters of credit', 'FHLB capacity',
] as const;

export type FiledRow = (typeof FILED_ROWS)[number];

/** One bank's Call Report for one quarter. */
export interface Filing {
  /** The Federal Reserve's number for the bank. */
  rssd: number;
  name: string;
  date: IsoDate;
  /** The items that are used, by prefix and code, as in RCON2170. Amounts are thousands of dollars, and a flag is 0 or 1. */
  items: Record<string, number>;
}

/** What a bank keeps of the filing that it was read from. */
export interface Filed extends Filing {
  /** The items of the quarter before, where the rates are the quarter's own. */
  previous?: Filing['items'];
  /** What no row holds, and the suggestions need. */
  facts: {
    /** Whether it has elected the community bank leverage ratio, and so files no RWA. */
    electsLeverage: boolean;
    pledgedLoans: number;
    /** The share of deposits that is uninsured, or failing that not from consumers; null where neither is filed. */
    flightyShare: number | null;
    /** How much the rate on accounts that bear interest has moved in a quarter, this year; 0 where one filing cannot tell. */
    depositDrift: number;
  };
}

/** What electing banks must keep their leverage ratio above. It was lower during the pandemic. */
export const electedLeverage = ({ date }: Pick<Filing, 'date'>): number =>
  date < '2020-04' || date >= '2022' ? 0.09 : date < '2021' ? 0.08 : 0.085;

/** The id of the question that large unrealised losses raise. */
export const LOSSES = 'filing:losses';

/** Every filing has the same rows, so only the number tells two banks apart. */
export const areOtherBanks = (one: Filing | undefined, other: Filing | undefined): boolean =>
  one !== undefined && other !== undefined && one.rssd !== other.rssd;

/** Unrealised losses over this share of capital are said before anything else. */
export const GRAVE_LOSS = 0.25;

/** Income is filed for the year to date, so only March, or a filing with the one before it, has the quarter's own. */
export const hasQuarterRates = ({ date, previous }: Filed): boolean => previous !== undefined || date.endsWith('03-31');

/** Cost less fair value. The row of the result itself is worth nothing, and is left out. */
export const lossOnBonds = ({
  aggregates,
}: {
  aggregates: { numbers: Partial<Record<NumberKey, number>> }[];
}): number =>
  sumOf(aggregates, ({ numbers: { opening = 0, market_value } }) => (market_value ? opening - market_value : 0));
