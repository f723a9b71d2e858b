import type { Notice } from '../base/notice';
import { series } from '../base/series';
import { listText } from '../base/wording';
import { headerOf, MONTHLY_KEYS, type NumberKey } from './columns';
import { ELSE_COLUMNS, lastMonthNamed, type Portfolio } from './portfolio';

const YEAR = 12;

/** Each month past the last repeats the one a year earlier, or the whole run where that is under a year. */
function repeated<Value>(values: Value[], given: number, horizon: number, blank: Value): Value[] {
  const months = series(given, (t) => values[t] ?? blank);
  while (months.length < horizon) months.push(months[months.length - Math.min(YEAR, given)]);
  return months;
}

/**
 * The portfolio over a horizon longer than its own. Data that is short of the workbook's own horizon is a fault of
 * the file, and stays short; a single column beside the monthly ones already gives the later months.
 */
export function carriedForward(
  portfolio: Portfolio,
  ownHorizon: number,
  horizon: number,
): { portfolio: Portfolio; notices: Notice[] } {
  const { columns, aggregates, rest } = portfolio;
  const endsEarly = (last: number) => last >= ownHorizon && last < horizon;
  const keys = MONTHLY_KEYS.map((key) => ({ key, last: lastMonthNamed(columns, key) })).filter(
    ({ key, last }) => key !== 'repay' && key !== 'exp' && endsEarly(last),
  );
  const restColumns = ELSE_COLUMNS.filter((column) => endsEarly(rest[column]?.length ?? 0));
  const carried = new Set(restColumns.length > 0 ? ['the Monthly sheet'] : []);
  const extended = aggregates.map((aggregate) => {
    const monthly = { ...aggregate.monthly };
    for (const { key, last } of keys) {
      if (!monthly[key] || aggregate.numbers[key as NumberKey] !== undefined) continue;
      monthly[key] = repeated(monthly[key], last, horizon, null);
      carried.add(`${headerOf(key, 1)}..`);
    }
    return keys.length > 0 ? { ...aggregate, monthly } : aggregate;
  });
  if (carried.size === 0) return { portfolio, notices: [] };
  const added = keys.flatMap(({ key, last }) =>
    columns
      .filter((column) => column.key === key && column.month === last)
      .flatMap((column) => series(horizon - last, (at) => ({ ...column, month: last + 1 + at }))),
  );
  const longer = restColumns.map((column) => [
    column,
    repeated(rest[column] ?? [], rest[column]?.length ?? 0, horizon, 0),
  ]);
  const message = `The horizon of ${horizon} months runs past the monthly data, so the last year's pattern is carried on for ${listText([...carried], 8)}`;
  return {
    portfolio: {
      ...portfolio,
      columns: [...columns, ...added],
      aggregates: extended,
      rest: { ...rest, ...Object.fromEntries(longer) },
    },
    notices: [{ level: 'warning', message: message.endsWith('.') ? message : `${message}.` }],
  };
}
