import { InputError, type Notice } from '../../base/notice';
import { clamp } from '../../base/series';
import type { Filed, Filing } from '../../portfolio/filing';
import { sourceOf } from '../formats/sheet';
import { readWorkbook, type Read } from '../read-workbook';
import { amountOf, quarterOf, totalIn, yearly } from './amounts';
import { filedSheets } from './filed-sheets';
import { POOLS, ROWS, TOTALS } from './items';
import { filingNotices, refusalOf } from './notices';

function flightyShareOf(filing: Filing): number | null {
  const [uninsured, ofConsumers] = [totalIn(filing, 'uninsured'), totalIn(filing, 'consumerDeposits')];
  const deposits = totalIn(filing, 'domesticDeposits');
  if (uninsured > 0) return clamp(uninsured / deposits, 0, 1);
  const time = amountOf(filing, ROWS['Time deposits to $250k'].balance ?? '');
  return ofConsumers > 0 ? clamp(1 - (ofConsumers + time) / deposits, 0, 1) : null;
}

/** The quarter's rate less that of the year before it, whose middles lie half as many quarters apart as the year has had. */
function depositDriftOf(filing: Filing, before: Filing): number {
  const { income, average } = POOLS['Demand deposits'];
  const now = yearly({ ...filing, previous: before.items }, income) / amountOf(filing, average);
  const drift = (now - yearly(before, income) / amountOf(before, average)) / (quarterOf(filing) / 2);
  return Number.isFinite(drift) ? clamp(drift, -0.01, 0.01) : 0;
}

/** After a takeover the year to date starts afresh, and the difference from the quarter before means nothing. */
function continues(filing: Filing, { items }: Filing): boolean {
  const pace = yearly({ ...filing, previous: items }, TOTALS.interestIncome) / yearly(filing, TOTALS.interestIncome);
  return pace > 0.5 && totalIn({ items }, 'interestIncome') > 0;
}

/** A Call Report as an ordinary bank, through the reader of workbooks. Throws InputError. */
export function readFiling({ rssd, name, date, items }: Filing, previous?: Filing): Read {
  const filing = { rssd, name, date, items };
  const refusal = refusalOf(filing);
  if (refusal) throw new InputError(refusal);
  const before = quarterOf(filing) > 1 ? previous : undefined;
  const isContinued = before && continues(filing, before);
  const filed: Filed = {
    ...filing,
    ...(isContinued && { previous: before.items }),
    facts: {
      electsLeverage: totalIn(filing, 'electsLeverage') === 1 || totalIn(filing, 'rwa') === 0,
      pledgedLoans: Math.min(totalIn(filing, 'pledgedLoans'), totalIn(filing, 'grossLoans')),
      flightyShare: flightyShareOf(filing),
      depositDrift: isContinued ? depositDriftOf(filing, before) : 0,
    },
  };
  const reading = readWorkbook(sourceOf(filedSheets(filed)), { completes: 'always' });
  if (!reading.portfolio) throw new InputError(reading.faults.map(({ level, message }) => ({ level, message })));
  // With no row number, a notice names no cell.
  const aggregates = reading.portfolio.aggregates.map((row) => ({ ...row, row: 0 }));
  const portfolio = { ...reading.portfolio, aggregates, sheet: 'Call Report', filing: filed };
  const unused: Notice = {
    level: 'warning',
    message:
      "The year's income does not continue from the previous filing, as after a takeover, so that filing is not used.",
  };
  // The reader's own remarks are about cells, which a filing does not have.
  const notices = [...filingNotices(portfolio, filed), ...(before && !isContinued ? [unused] : [])];
  return { portfolio, origin: { headerRow: 1, rowsRead: portfolio.aggregates.length, leftOut: [], notices } };
}
