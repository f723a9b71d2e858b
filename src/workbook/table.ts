import { columnKeyOf, type ColumnKey } from '../bank/columns';
import { nameKey } from '../bank/wording';
import { signatureOf, type Mapping } from '../scenario/mapping';
import { recognise, type Recognised } from './headers';
import { PREVIEW_ROWS, textOf, type Sheet } from './sheet';
import { suggestColumn } from './suggestions';

export interface TableColumn extends Recognised {
  index: number;
  header: string;
  /** Whether a mapping, and not the header, decided what it is. */
  mapped: boolean;
}

export interface Table {
  sheet: Sheet;
  /** From 0. With a two-row header, the lower row. */
  headerRow: number;
  columns: TableColumn[];
}

export const hasColumn = ({ columns }: Table, ...keys: ColumnKey[]): boolean =>
  columns.some(({ key }) => key && keys.includes(key));

export const isPortfolio = (table: Table): boolean => hasColumn(table, 'opening') && hasColumn(table, 'side', 'sign');

const recognisedCount = ({ columns }: Table) =>
  new Set(columns.flatMap(({ key, month }) => (key ? [`${key}${month}`] : []))).size;

function columnsOf(headers: string[], mapping: Mapping): TableColumn[] {
  const choices = new Map(mapping.columns.map(({ from, to }) => [nameKey(from), to]));
  return headers.flatMap((header, index) => {
    if (!header) return [];
    const found = recognise(header);
    const choice = choices.get(nameKey(found.label));
    const key = choice === undefined ? found.key : choice === null ? undefined : columnKeyOf(choice);
    return [{ ...found, key, index, header, mapped: choice !== undefined }];
  });
}

const headerTexts = (sheet: Sheet, row: number): string[] =>
  Array.from(sheet.rows[row]?.slice(0, 2000) ?? [], (cell) => textOf(cell).replace(/\s+/g, ' '));

/** Two header rows as one: "growth" over "M1" is growth_M1, and "Terms" over "Rate" is Rate. */
function joinedHeaders(sheet: Sheet, row: number): string[] {
  const [above, below] = [headerTexts(sheet, row - 1), headerTexts(sheet, row)];
  const monthOf = (text = '') => /^(?:m|month)?\s*(\d{1,3})$/i.exec(text)?.[1];
  let spanning = '';
  let lastMonth = 0;
  return Array.from({ length: Math.max(above.length, below.length) }, (_, index) => {
    const lower = below[index] ?? '';
    const month = monthOf(lower);
    const merged = sheet.merges?.some(
      ({ top, bottom, left, right }) => top < row && bottom >= row - 1 && left < index && right >= index,
    );
    // A text table has no merges, so a heading also spans the rising months that follow it.
    spanning = above[index] || (merged || (month && lastMonth && Number(month) > lastMonth) ? spanning : '');
    lastMonth = Number(month ?? 0);
    if (!lower) return above[index] ?? '';
    if (month && spanning) return `${spanning} M${month}`;
    const both = `${spanning} ${lower}`.trim();
    if (recognise(both).key) return both;
    return /%/.test(spanning) && !/%/.test(lower) ? `${lower} (%)` : lower;
  });
}

function tableAt(sheet: Sheet, headerRow: number, mapping: Mapping): Table {
  const single = { sheet, headerRow, columns: columnsOf(headerTexts(sheet, headerRow), mapping) };
  if (headerRow === 0 || headerTexts(sheet, headerRow - 1).every((text) => !text)) return single;
  const joined = { sheet, headerRow, columns: columnsOf(joinedHeaders(sheet, headerRow), mapping) };
  // The lower row must add something, or the first row of data would pass for half a header.
  const upper = { ...single, columns: columnsOf(headerTexts(sheet, headerRow - 1), mapping) };
  const marks = ({ columns }: Table) => columns.filter(({ key, mark }) => key && mark).length;
  const gains = (other: Table) =>
    (recognisedCount(joined) - recognisedCount(other) || marks(joined) - marks(other)) > 0;
  const holdsData = sheet.rows[headerRow]?.some(
    (cell, index) =>
      /\d/.test(textOf(cell)) &&
      upper.columns.some((column) => column.index === index && column.key === 'opening' && !column.mark) &&
      !/\p{L}/u.test(textOf(cell)),
  );
  return !holdsData && gains(single) && gains(upper) ? joined : single;
}

/** How much a row looks like a portfolio's header. */
export function likeness(table: Table): number {
  const words = table.columns.filter(({ header }) => /\p{L}/u.test(header));
  const marks = table.columns.filter(({ key, mark }) => key && mark).length;
  const suggested = words.slice(0, 30).filter((column) => !column.key && suggestColumn(column, true)).length;
  const known = recognisedCount(table);
  return isPortfolio(table) ? 1e6 + 100 * known + marks : 3 * (known + suggested) + words.length;
}

export function findTable(sheet: Sheet, mapping: Mapping): Table {
  if (mapping.headerRow !== undefined) {
    const chosen = tableAt(sheet, mapping.headerRow - 1, mapping);
    const fits = signatureOf(chosen.columns.map(({ label }) => label)) === signatureOf(mapping.headers);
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
