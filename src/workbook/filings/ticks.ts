import { sumOf } from '../../base/series';
import type { Filed } from '../../portfolio/filing';
import { isDeposit, lineOf } from '../../portfolio/lines';
import { openingOf, SIGN, type Aggregate, type Portfolio } from '../../portfolio/portfolio';
import { amountOf, totalIn, yearly } from './amounts';
import { ROWS, TOTALS } from './items';

/** A figure of the rows beside the one that was filed. */
export interface Tick {
  name: string;
  rows: number;
  filed: number;
  isMet: boolean;
}

/** Each item is rounded to a thousand dollars. */
export const ROUNDING = 5;

/** Rates come from average balances, and the rows hold those of one day. */
const NII_TOLERANCE = 0.1;

export function niiTick({ aggregates }: Portfolio, filing: Filed): Tick {
  const rows = sumOf(aggregates, (row) => SIGN[row.side] * openingOf(row) * (row.numbers.rate ?? 0));
  const filed = yearly(filing, TOTALS.nii);
  return {
    name: 'NII, at a yearly pace',
    rows,
    filed,
    isMet: Math.abs(rows - filed) <= NII_TOLERANCE * Math.abs(filed),
  };
}

export function ticksOf(portfolio: Portfolio, filing: Filed): Tick[] {
  const total = (test: (row: Aggregate) => boolean, of = openingOf) => sumOf(portfolio.aggregates.filter(test), of);
  const rwa = total(
    () => true,
    (row) => openingOf(row) * (row.numbers.rwa ?? 0),
  );
  const ticks: [string, number, number][] = [
    ['Total assets', total(({ side }) => side === 'Asset'), totalIn(filing, 'assets')],
    ['Securities', total(({ numbers }) => numbers.market_value !== undefined), totalIn(filing, 'securities')],
    ['Loans, net', total((row) => lineOf(row) === 'Loans'), totalIn(filing, 'netLoans')],
    ['Total liabilities', total(({ side }) => side === 'Liability'), totalIn(filing, 'liabilities')],
    ['Deposits', total(isDeposit), totalIn(filing, 'deposits')],
    ['Equity', total(({ side }) => side === 'Equity'), amountOf(filing, ROWS.Equity.balance ?? '')],
  ];
  if (!filing.facts.electsLeverage)
    ticks.push(['Risk-weighted assets', rwa + Number(portfolio.settings.other_rwa ?? 0), totalIn(filing, 'rwa')]);
  return [
    ...ticks.map(([name, rows, filed]) => ({ name, rows, filed, isMet: Math.abs(rows - filed) <= ROUNDING })),
    niiTick(portfolio, filing),
  ];
}
