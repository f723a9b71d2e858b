import type { CurveQuotes } from '../bank/rates/curve';
import { addDays, dateText, type IsoDate } from '../base/calendar';
import { nameKey } from '../base/wording';
import type { CurvePoint } from '../portfolio/market';
import { CellReader } from './cells/cell-reader';
import { dateIn, orderShownBy } from './cells/dates';
import { decimalShownBy, shifted, type Decimal } from './cells/numbers';
import { tenorYears } from './cells/tenors';
import type { Staged } from './findings';
import { isBlank, textOf, type Cell, type Sheet } from './formats/sheet';
import { readCurveList } from './sheets/curve';
import { headerTexts } from './tables/find-table';

/** A curve as it was downloaded, at one date. */
export interface CurveFile {
  curve: CurvePoint[];
  /** null where the file does not show it. */
  quotes: CurveQuotes | null;
  description: string;
}

interface Quote {
  date: IsoDate;
  tenor: number;
  percent: number;
}

const STALE_DAYS = 10;

/** The Treasury's daily par yields, the ECB's spot rates, or a list of tenors and rates; null for anything else. */
export function readCurveFile(sheet: Sheet, asOf: IsoDate | null): Staged<CurveFile> | null {
  const headers = headerTexts(sheet, 0);
  const isEcb = ['DATA_TYPE_FM', 'TIME_PERIOD', 'OBS_VALUE'].every((name) => headers.includes(name));
  const isTreasury =
    nameKey(headers[0] ?? '') === 'date' &&
    headers.length > 2 &&
    headers.slice(1).every((header) => /^[\d.]+ ?(mo|month|yr|year)s?$/i.test(header));
  const cells = new CellReader(isEcb || isTreasury ? null : decimalIn(sheet));
  if (!isEcb && !isTreasury) {
    const curve = headers.filter(Boolean).length <= 3 ? readCurveList(sheet, cells) : null;
    return curve && (curve.length > 0 || cells.faults > 0)
      ? cells.with({ curve, quotes: null, description: 'a list of tenors and rates' })
      : null;
  }
  const all = isEcb ? ecbQuotes(sheet, headers) : treasuryQuotes(sheet, headers);
  const dates = [...new Set(all.map(({ date }) => date))].toSorted();
  const date = dates.findLast((one) => !asOf || one <= asOf);
  const curve = all
    .filter((quote) => quote.date === date)
    .map(({ tenor, percent }) => ({ tenor, rate: shifted(percent, -2) }))
    .toSorted((a, b) => a.tenor - b.tenor);
  if (!date)
    cells.fault(
      dates.length > 0
        ? `The curve's first date, ${dateText(dates[0])}, is after the balance sheet's. Download one that includes ${dateText(asOf ?? '')}.`
        : 'The file holds no spot rates or yields. Download the series of the curve itself.',
      sheet.name,
    );
  else if (curve.some(({ tenor }, at) => tenor === curve[at - 1]?.tenor))
    cells.fault(
      `A tenor stands twice on ${dateText(date)}, so the file holds more than one curve. Download one alone.`,
      sheet.name,
    );
  else if (curve.some(({ rate }) => rate < -0.2 || rate > 1))
    cells.fault(`A rate on ${dateText(date)} is outside −20% to 100%. Download the file again.`, sheet.name);
  else if (asOf && addDays(date, STALE_DAYS) < asOf)
    cells.note(
      'warning',
      `The curve is of ${dateText(date)}, but the balance sheet of ${dateText(asOf)}. A newer download would match it better.`,
      sheet.name,
    );
  const source = isEcb ? 'ECB spot rates, continuously compounded,' : 'US Treasury par yields';
  return cells.with({
    curve,
    quotes: isEcb ? 'continuous' : 'par',
    description: `${source} of ${date ? dateText(date) : ''}`,
  });
}

/** A rate is never in the thousands, so a comma in one is its decimal mark. */
const percentIn = (cell: Cell | undefined): number => (isBlank(cell) ? NaN : Number(textOf(cell).replace(',', '.')));

export const decimalIn = ({ rows }: Sheet): Decimal | null =>
  rows
    .slice(0, 200)
    .flat()
    .map((cell) => typeof cell === 'string' && decimalShownBy(cell))
    .find((shown) => shown === '.' || shown === ',') ?? null;

function treasuryQuotes({ rows }: Sheet, headers: string[]): Quote[] {
  // The Treasury writes the month first, but a spreadsheet may have saved it again.
  const order = rows.some((line) => orderShownBy(textOf(line?.[0])) === 'day-first') ? 'day-first' : 'month-first';
  return rows.slice(1).flatMap((line = []) => {
    const date = dateIn(line[0], order);
    return headers.flatMap((header, at) => {
      const [tenor, percent] = [tenorYears(header), percentIn(line[at])];
      return date && tenor && Number.isFinite(percent) ? [{ date, tenor, percent }] : [];
    });
  });
}

function ecbQuotes({ rows }: Sheet, headers: string[]): Quote[] {
  const [kind, time, value] = ['DATA_TYPE_FM', 'TIME_PERIOD', 'OBS_VALUE'].map((name) => headers.indexOf(name));
  return rows.slice(1).flatMap((line = []) => {
    const [date, tenor, percent] = [
      dateIn(line[time], null),
      tenorYears(/^SR_(.+)$/.exec(textOf(line[kind]))?.[1] ?? ''),
      percentIn(line[value]),
    ];
    return date && tenor && Number.isFinite(percent) ? [{ date, tenor, percent }] : [];
  });
}
