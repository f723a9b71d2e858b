import { nameKey, numberText, percentText, quoted } from '../../base/wording';
import { seemsPercent, tenorText, type CurvePoint } from '../../portfolio/market';
import { CellReader } from '../cells/cell-reader';
import { tenorYears, type TermUnit } from '../cells/tenors';
import { textOf, type Sheet } from '../formats/sheet';
import { readList } from './list';
import { ignored, type SheetReader } from './reader';

/** Today's market rates by tenor. */
export const curveSheet: SheetReader = {
  name: 'Curve',
  looksLike: (rows) => rows.some((row) => row.filter(Boolean).join() === 'tenor,rate'),
  read(sheet, { decimal }) {
    const cells = new CellReader(decimal);
    const curve = readCurveList(sheet, cells);
    return curve
      ? cells.with({ parts: curve.length > 0 ? { curve } : {} })
      : ignored(sheet, 'it has no tenor and rate columns');
  },
};

/** null if the sheet is no list of tenors and rates. */
export function readCurveList(sheet: Sheet, cells: CellReader): CurvePoint[] | null {
  const units = { tenoryears: 'years', tenormonths: 'months', tenordays: 'days' } as const;
  const aliases = {
    ...Object.fromEntries(Object.keys(units).map((name) => [name, 'tenor' as const])),
    maturity: 'tenor',
    term: 'tenor',
    yield: 'rate',
    zerorate: 'rate',
  } as const;
  const entries = readList(sheet, { name: 'Curve', headers: ['tenor', 'rate'], key: 'tenor', aliases }, cells);
  if (!entries?.some((entry) => entry.cell('rate') !== undefined)) return entries?.length === 0 ? [] : null;
  const points: CurvePoint[] = [];
  for (const entry of entries.filter((one) => one.filled > 1 || tenorYears(textOf(one.cell('tenor'))))) {
    const text = entry.text('tenor') ?? '';
    const tenor = tenorYears(
      text,
      (units as Record<string, TermUnit | undefined>)[nameKey(entry.header('tenor'))] ?? null,
    );
    const written = entry.number('rate');
    if (tenor === null || tenor > 100)
      cells.fault(
        `tenor holds ${quoted(text)}, which is no tenor. Write one such as ON, 2W, 3M or 10Y.`,
        entry.at('tenor'),
      );
    else if (points.some((point) => Math.abs(point.tenor - tenor) < 1e-9))
      cells.fault(`The tenor ${tenorText(tenor)} stands twice on the curve. Delete one.`, entry.at('tenor'));
    else if (written === null)
      cells.fault(`The tenor ${tenorText(tenor)} has no rate. Give it, or delete the row.`, entry.at('rate'));
    else if (
      written &&
      (written.value < -0.2 ||
        written.value > 1 ||
        (!written.mark && !entry.header('rate').includes('%') && seemsPercent(written.value)))
    ) {
      const fix = `If it is a percentage, write ${numberText(written.value)}% or ${numberText(written.value / 100)}, or add (%) to the header.`;
      cells.fault(
        `rate holds ${textOf(entry.cell('rate'))}, which is ${percentText(written.value)} a year. ${fix}`,
        entry.at('rate'),
      );
    } else if (written) points.push({ tenor, rate: written.value });
  }
  return points.toSorted((a, b) => a.tenor - b.tenor);
}
