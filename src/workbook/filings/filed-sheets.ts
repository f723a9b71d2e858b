import { clamp, series, sumOf } from '../../base/series';
import { nameKey } from '../../base/wording';
import { categoriesOf } from '../../portfolio/categories';
import { headerOf, type ColumnKey } from '../../portfolio/columns';
import { FILED_ROWS, type Filed, type FiledRow } from '../../portfolio/filing';
import type { CellValue } from '../../portfolio/portfolio';
import type { Sheet } from '../formats/sheet';
import { amountOf, totalIn, yearly } from './amounts';
import { balancesOf, BONDS, byRow, sideOf, sumOver, type ByRow } from './balances';
import { ROWS, TOTALS } from './items';
import { runOffsOf, type RunOff } from './ladders';
import { yieldsOf } from './yields';

/** Open to any bank, so they are there even with no balance. */
// prettier-ignore
const ALWAYS: FiledRow[] = ['Interest-bearing balances', 'Treasuries', 'Time deposits to $250k', 'FHLB advances', 'FHLB capacity'];

const FEDERAL_TAX = 0.21;

/** A bond that was written down to almost nothing can be worth many times its cost, which would read as a fault of units. */
const MOST_OVER_COST = 10;

const CATEGORIES = categoriesOf({}, 'basel');

/** Standardised weights, lowered alike where they come to more than the filed RWA. */
function riskWeights(filing: Filed, balances: ByRow): { weights: ByRow; other: number } {
  const usual = byRow((name) => ROWS[name].rwa ?? CATEGORIES.get(nameKey(ROWS[name].category ?? ''))?.rwa ?? 0);
  const [filed, ofRows] = [totalIn(filing, 'rwa'), sumOf(FILED_ROWS, (name) => usual[name] * balances[name])];
  const scale = filed > 0 ? Math.min(1, filed / ofRows) : 1;
  return { weights: byRow((name) => scale * usual[name]), other: Math.max(0, filed - ofRows) };
}

/** Costs and dividends come in lumps, so these go by the whole year to date. */
function profitSettings(filing: Filed): Record<string, number> {
  const [beforeTax, net] = [totalIn(filing, 'beforeTax'), totalIn(filing, 'netIncome')];
  const paid = beforeTax > 0 ? clamp(totalIn(filing, 'tax') / beforeTax, 0, 0.4) : FEDERAL_TAX;
  return {
    other_profit: Math.round(yearly({ ...filing, previous: undefined }, TOTALS.otherProfit)),
    tax_rate: Number((totalIn(filing, 'isSubchapterS') && beforeTax <= 0 ? 0 : paid).toFixed(3)),
    retention: Number((net > 0 ? clamp(1 - totalIn(filing, 'dividends') / net, 0, 1) : 1).toFixed(3)),
  };
}

function contractSums(runOffs: Map<FiledRow, RunOff>): Sheet {
  const rows = [...runOffs].flatMap(([name, { cohorts }]) =>
    cohorts.flatMap(({ reset, every, ...sums }) =>
      (['balance', 'income'] as const).map((key) => [
        name,
        1,
        every ? `${reset} every ${every}` : reset,
        key,
        ...sums[key],
      ]),
    ),
  );
  const months = series(Math.max(0, ...rows.map(({ length }) => length - 4)), (t) => `End ${t}`);
  return { name: 'Contract sums', rows: [['Product', 'Contracts', 'First reset', 'Sum', ...months], ...rows] };
}

/** What is filed, and nothing else, as the sheets of an ordinary workbook. */
export function filedSheets(filing: Filed): Sheet[] {
  const balances = balancesOf(filing);
  const rates = yieldsOf(filing, balances);
  const runOffs = runOffsOf(filing, balances, rates);
  const { weights, other } = riskWeights(filing, balances);
  const pledgedShare = clamp(totalIn(filing, 'pledgedSecurities') / totalIn(filing, 'securities') || 0, 0, 1);
  const fairValues = byRow((name) => amountOf(filing, ROWS[name].fairValue ?? ''));
  const toDate = { ...filing, previous: undefined };

  const cellsOf = (name: FiledRow): Partial<Record<ColumnKey, CellValue>> => {
    const { line, category, netChargeOffs, ladders } = ROWS[name];
    const [side, balance] = [sideOf(name), balances[name]];
    const bearsInterest = ROWS[name].yield !== undefined || line === 'Loans';
    const cost = amountOf(filing, ROWS[name].balance ?? '');
    const sharers = FILED_ROWS.filter((one) => ROWS[one].netChargeOffs === netChargeOffs);
    const isBond = BONDS.includes(name) && balance > 0;
    const isFixed = ladders && !runOffs.get(name)?.isFloating;
    return {
      name,
      side,
      line: side === 'Asset' || side === 'Liability' ? line : null,
      basel_category: category ?? null,
      optimize: bearsInterest ? 'yes' : 'no',
      opening: balance,
      rate: bearsInterest ? rates[name] : null,
      rate_type: bearsInterest ? (isFixed ? 'Fixed' : 'Floating') : null,
      rwa: side === 'Asset' || side === 'Commitment' ? weights[name] : null,
      // The bonds' own values already hold the unrealised result, so its row is worth nothing.
      market_value: isBond
        ? clamp(fairValues[name] + balance - cost, 0, MOST_OVER_COST * balance)
        : name === 'Unrealised AFS result'
          ? 0
          : null,
      pledged: isBond && pledgedShare > 0 ? Math.floor(pledgedShare * balance) : null,
      credit_cost: netChargeOffs
        ? Number(clamp(yearly(toDate, netChargeOffs) / sumOver(balances, sharers), 0, 0.25).toFixed(5))
        : null,
    };
  };
  const rows = FILED_ROWS.filter(
    (name) =>
      ALWAYS.includes(name) || balances[name] > 0 || (balances[name] < 0 && !ROWS[name].yield && !ROWS[name].ladders),
  ).map(cellsOf);
  const keys = (Object.keys(rows[0]) as ColumnKey[]).filter((key) => rows.some((row) => row[key] !== null));
  const settings = {
    as_of: filing.date,
    currency: 'USD',
    unit: 'thousands',
    capital: totalIn(filing, 'tier1'),
    ...(filing.facts.electsLeverage ? { capital_ratio: 0 } : { other_rwa: other }),
    ...profitSettings(filing),
  };
  return [
    {
      name: 'Portfolio',
      rows: [keys.map((key) => headerOf(key)), ...rows.map((row) => keys.map((key) => row[key] ?? null))],
    },
    { name: 'Settings', rows: [['Setting', 'Value'], ...Object.entries(settings)] },
    ...(sumOver(balances, [...runOffs.keys()]) > 0 ? [contractSums(runOffs)] : []),
  ];
}
