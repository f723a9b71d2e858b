import { MOST_BP, pathNameFault } from '../../bank/rates/paths';
import { interpolated } from '../../base/series';
import { nameKey, numberText, quoted } from '../../base/wording';
import { tenorText, type RatePath } from '../../portfolio/market';
import { CellReader } from '../cells/cell-reader';
import { planMonthIn } from '../cells/dates';
import { shifted } from '../cells/numbers';
import { tenorYears } from '../cells/tenors';
import type { At } from '../findings';
import { isBlank, textOf, type Cell } from '../formats/sheet';
import { ignored, type SheetReader } from './reader';

const columnNamed = (line: Cell[] = [], name: string) => line.findIndex((cell) => nameKey(textOf(cell)) === name);

/** Scenarios for market rates: a row for each month that is given, and a column for each tenor, in basis points. */
export const ratesSheet: SheetReader = {
  name: 'Rates',
  looksLike: (rows) =>
    rows.some((row) => row.includes('scenario') && row.includes('month') && row.some((key) => /^\d+[my]$/.test(key))),
  read(sheet, { decimal, asOf }) {
    const headerRow = sheet.rows.findIndex(
      (line) => columnNamed(line, 'scenario') >= 0 && columnNamed(line, 'month') >= 0,
    );
    if (headerRow < 0) return ignored(sheet, 'it has no Scenario and Month columns');
    const cells = new CellReader(decimal);
    const at = (row: number, column: number) => ({ sheet: sheet.name, row, column });
    const headers = Array.from(sheet.rows[headerRow] ?? [], textOf);
    const [nameColumn, monthColumn] = [columnNamed(headers, 'scenario'), columnNamed(headers, 'month')];
    const tenors = tenorColumns(headers, [nameColumn, monthColumn], cells, (column) => at(headerRow, column));
    const paths = new Map<string, RatePath>();
    let name = '';
    sheet.rows.slice(0, 5000).forEach((line = [], row) => {
      if (
        row <= headerRow ||
        [monthColumn, ...tenors.map(({ column }) => column)].every((column) => isBlank(line[column]))
      )
        return;
      // A name may stand on its scenario's first row alone.
      name = cells.text(line[nameColumn], at(row, nameColumn), 'Scenario') ?? name;
      const path = paths.get(name) ?? { name, tenors: tenors.map(({ tenor }) => tenor), steps: [] };
      const month = planMonthIn(line[monthColumn], asOf);
      const given = tenors.flatMap(({ tenor, column }) => {
        const bp = basisPointsIn(line[column], at(row, column), headers[column], cells);
        return bp === null ? [] : [{ tenor, bp }];
      });
      const fault = pathNameFault(name);
      if (fault) cells.fault(fault, at(row, nameColumn));
      else if (!(month >= 1))
        cells.fault(
          `Month holds ${quoted(textOf(line[monthColumn]))}. Give a month from 1${asOf ? ', or a date after as_of' : ''}.`,
          at(row, monthColumn),
        );
      else if (path.steps.some((step) => step.month === month))
        cells.fault(`${quoted(name)} has month ${month} twice. Delete one.`, at(row, monthColumn));
      else if (given.length === 0)
        cells.fault('The row gives no change at any tenor. Give one in basis points, or 0.', at(row, monthColumn));
      else {
        const bp = path.tenors.map((tenor) =>
          interpolated(
            given.map((one) => one.tenor),
            given.map((one) => one.bp),
            tenor,
          ),
        );
        paths.set(name, { ...path, steps: [...path.steps, { month, bp }].toSorted((a, b) => a.month - b.month) });
      }
    });
    return cells.with({ parts: paths.size > 0 ? { ratePaths: [...paths.values()] } : {} });
  },
};

function tenorColumns(headers: string[], others: number[], cells: CellReader, at: (column: number) => At) {
  const columns: { tenor: number; column: number }[] = [];
  headers.forEach((header, column) => {
    const tenor = tenorYears(header);
    if (!header || others.includes(column)) return;
    if (tenor === null && /\d/.test(header))
      cells.fault(`${quoted(header)} is no tenor. Write one such as ON, 3M or 10Y.`, at(column));
    else if (tenor === null)
      cells.note('warning', `${quoted(header)} is no tenor, so the column is ignored.`, at(column));
    else if (columns.some((other) => Math.abs(other.tenor - tenor) < 1e-9))
      cells.fault(`The tenor ${tenorText(tenor)} stands twice. Delete one.`, at(column));
    else columns.push({ tenor, column });
  });
  return columns.toSorted((a, b) => a.tenor - b.tenor);
}

function basisPointsIn(cell: Cell | undefined, at: At, header: string, cells: CellReader): number | null {
  const written = cells.number(cell, at, header);
  if (!written) return written === null ? null : 0;
  const bp = written.mark
    ? shifted(written.value, 4)
    : header.includes('%')
      ? shifted(written.value, 2)
      : written.value;
  if (Math.abs(bp) > MOST_BP)
    cells.fault(
      `${header} is ${numberText(bp)} basis points, but must be within ±${numberText(MOST_BP)}. Correct it.`,
      at,
    );
  else if (!written.mark && bp !== 0 && Math.abs(bp) < 0.1)
    cells.fault(
      `${header} holds ${numberText(bp)}, but changes are in basis points. Write 100 for one percentage point.`,
      at,
    );
  else if (!written.mark && bp !== 0 && Math.abs(bp) <= 3)
    cells.note(
      'warning',
      `${header} holds ${numberText(bp)}, which is read as basis points. If it is percentage points, add the % sign.`,
      at,
    );
  return bp;
}
