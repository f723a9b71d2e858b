import { signatureOf, type Mapping } from '../../scenario/mapping';
import { parseTyped } from '../cells/numbers';
import { PREVIEW_ROWS, textOf, type Sheet } from '../formats/sheet';
import { recognise } from './headers';
import { columnsOf } from './match-columns';
import { datedHeaders, withMonthHeaders, type DatedHeader } from './month-headers';
import { columnsSuggested } from './suggestions';
import { isPortfolio, type Table } from './table';
import { withUnitsRow } from './units-row';

const recognisedCount = ({ columns }: Table) =>
  new Set(columns.flatMap(({ key, month }) => (key ? [`${key}${month}`] : []))).size;

const markedCount = ({ columns }: Table) => columns.filter(({ key, mark }) => key && mark).length;

export const headerTexts = (sheet: Sheet, row: number): string[] =>
  Array.from(sheet.rows[row]?.slice(0, 2000) ?? [], (cell) => textOf(cell).replace(/\s+/g, ' '));

const monthOf = (text = '') => Number(/^(?:m|month)?\s*(\d{1,3})$/i.exec(text)?.[1] ?? 0);

/** Two header rows as one: "growth" over "M1" is growth_M1, and "Terms" over "Rate" is Rate. */
function joinedHeaders(
  sheet: Sheet,
  row: number,
): { headers: string[]; underHeading: Set<number>; dated: Map<number, DatedHeader> } {
  const [above, below] = [headerTexts(sheet, row - 1), headerTexts(sheet, row)];
  const underHeading = new Set<number>();
  const dated = datedHeaders(below);
  const monthAt = (index: number) => dated.get(index)?.month ?? monthOf(below[index]);
  const mergedOver = (index: number) => {
    const merge = sheet.merges?.find(
      ({ top, bottom, left, right }) => top < row && bottom >= row - 1 && left < index && right >= index,
    );
    return merge ? (above[merge.left] ?? '') : '';
  };
  // The heading over a run of months stands over the first of them, merged or not.
  let heading = '';
  const headers = Array.from({ length: Math.max(above.length, below.length) }, (_, index) => {
    const [upper, lower] = [above[index] ?? '', below[index] ?? ''];
    const month = monthAt(index);
    const isKnown = (name: string) => name !== '' && recognise(`${name} M1`).key !== undefined;
    if (!month) heading = '';
    else if (isKnown(upper)) heading = upper;
    else if (month <= (monthAt(index - 1) || Infinity)) {
      // Words that differ from month to month, such as Jan and Feb, head nothing.
      const spans = !monthAt(index + 1) || [undefined, '', upper].includes(above[index + 1]);
      heading = spans && /\p{L}/u.test(upper) ? upper : '';
    }
    if (heading) {
      underHeading.add(index);
      return `${heading} M${month}`;
    }
    const spanning = upper || mergedOver(index);
    if (!lower) return upper;
    if (!month && recognise(`${spanning} ${lower}`).key) return `${spanning} ${lower}`.trim();
    // A title that mentions % says nothing of the column that it happens to stand over.
    return /^\W*(in )?%\W*$/i.test(spanning) ? `${lower} (%)` : lower;
  });
  return { headers, underHeading, dated };
}

function tableAt(sheet: Sheet, headerRow: number, mapping: Mapping): Table {
  const tableOf = (headers: string[]) => ({ sheet, headerRow, columns: columnsOf(headers, mapping) });
  const single = tableOf(headerTexts(sheet, headerRow));
  if (headerRow === 0 || headerTexts(sheet, headerRow - 1).every((text) => !text)) return single;
  const upper = tableOf(headerTexts(sheet, headerRow - 1));
  // Else the first row of data would pass for half a header.
  const amount = textOf(sheet.rows[headerRow]?.[upper.columns.find(({ key }) => key === 'opening')?.index ?? -1]);
  if (parseTyped(amount) || /^[\d.,' ]+[CD]R$/i.test(amount) || withUnitsRow(upper).unitsRow !== undefined)
    return single;
  const { headers, underHeading, dated } = joinedHeaders(sheet, headerRow);
  const joined = tableOf(headers);
  for (const column of joined.columns) {
    column.underHeading = underHeading.has(column.index);
    if (column.underHeading) column.date = dated.get(column.index)?.date;
  }
  const beats = (other: Table) =>
    (recognisedCount(joined) - recognisedCount(other) || markedCount(joined) - markedCount(other)) > 0;
  return underHeading.size > 0 || (beats(single) && beats(upper)) ? joined : single;
}

/** How much a row looks like a portfolio's header. */
export function likeness(table: Table): number {
  const words = table.columns.filter(({ header }) => /\p{L}/u.test(header));
  const headed = table.columns.filter(({ underHeading }) => underHeading).length;
  const suggested = words
    .slice(0, 30)
    .filter((column) => !column.key && columnsSuggested(column, true).length > 0).length;
  const known = recognisedCount(table);
  return isPortfolio(table)
    ? 1e6 + 100 * (known + headed) + markedCount(table)
    : 3 * (known + suggested) + words.length;
}

export function findTable(sheet: Sheet, mapping: Mapping): Table {
  if (mapping.headerRow !== undefined) {
    const chosen = tableAt(sheet, mapping.headerRow - 1, mapping);
    const fits =
      signatureOf(withMonthHeaders(chosen, mapping).columns.map(({ label }) => label)) === signatureOf(mapping.headers);
    // A saved mapping still serves when next month's file has one more title row.
    if (mapping.headers.length === 0 || fits) return chosen;
  }
  let best = tableAt(sheet, 0, mapping);
  let score = likeness(best);
  for (let row = 1; row < Math.min(sheet.rows.length, PREVIEW_ROWS); row++) {
    if (isPortfolio(best) && row > best.headerRow + 1) break;
    const table = tableAt(sheet, row, mapping);
    if (likeness(table) > score) [best, score] = [table, likeness(table)];
  }
  return best;
}
