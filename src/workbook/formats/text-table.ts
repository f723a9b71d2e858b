import Papa from 'papaparse';
import { InputError } from '../../base/notice';
import { recognise } from '../tables/headers';
import { MAX_CELLS, MAX_ROWS, PREVIEW_ROWS, TOO_MUCH_TO_READ, type Sheet, type Source } from './sheet';

const TEXT_SHEET = 'Portfolio';

export function openTextTable(whole: string, remarks: string[]): Source {
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(whole)?.[1];
  // One line ending, since files that were edited or joined mix them. DOS files may close with Ctrl-Z.
  const text = (declared ? whole.replace(/^[^\r\n]*/, '') : whole).replace(/\r\n?/g, '\n').replace(/\cZ$/, '');
  const parse = (delimiter: string, rows: number, from = text) =>
    Papa.parse<string[]>(withQuotesClosedUp(from, delimiter), {
      transform: unguarded,
      delimiter,
      newline: '\n',
      preview: rows,
    });
  const head = text.slice(0, 2e6);
  const fitness = (delimiter: string) =>
    Math.max(
      ...parse(delimiter, PREVIEW_ROWS, head).data.map(
        (row) => 1e4 * row.slice(0, 2000).filter((cell) => recognise(cell).key).length + textCells(row),
      ),
    );
  const delimiter =
    declared ??
    [',', ';', '\t', '|'].map((one) => ({ one, fit: fitness(one) })).reduce((a, b) => (b.fit > a.fit ? b : a)).one;
  const sheetOf = (rows: string[][]): Sheet => ({
    name: TEXT_SHEET,
    rows,
    text: { endsMidLine: !text.endsWith('\n') },
  });
  let loaded: Sheet | undefined;
  return {
    previews: [sheetOf(parse(delimiter, PREVIEW_ROWS, head).data)],
    exceeds: (_, count) => {
      const filledLine = /^[^\n\d]*\d.*$/gm;
      let lines = 0;
      while (lines <= count && filledLine.test(text)) lines++;
      return lines > count;
    },
    load: () => {
      if (loaded) return [loaded];
      let cells = 0;
      for (let at = 0, lines = 0; (at = text.indexOf('\n', at) + 1) > 0;) {
        if (++lines > 2 * MAX_ROWS) throw new InputError(TOO_MUCH_TO_READ);
      }
      for (let at = text.indexOf(delimiter); at >= 0 && cells <= MAX_CELLS; at = text.indexOf(delimiter, at + 1))
        cells++;
      if (cells > MAX_CELLS) throw new InputError(TOO_MUCH_TO_READ);
      const { data, errors } = parse(delimiter, Infinity);

      const broken = errors.find(({ type }) => type === 'Quotes');
      if (broken) {
        const message =
          'A quotation mark opens in this row and does not close where its value ends. Close or remove it.';
        throw new InputError([{ level: 'error', message, sheet: TEXT_SHEET, cell: `A${(broken.row ?? 0) + 1}` }]);
      }
      loaded = sheetOf(data);
      return [loaded];
    },
    remarks,
  };
}

/** Counts words and not numbers, which a decimal comma would split. */
const textCells = (row: string[]) => row.filter((cell) => /^\s*\p{L}/u.test(cell)).length;

/** A space or an equals sign between the separator and a quote would hide the quote from the parser. Quoted text is left alone. */
export const withQuotesClosedUp = (text: string, delimiter: string): string =>
  text.includes(`${delimiter} "`) || text.includes('="')
    ? text.replace(/"[^"]*"|[ =](?=")/g, (found, at: number) =>
        found.length === 1 && [delimiter, '\n', undefined].includes(text[at - 1]) ? '' : found,
      )
    : text;

/** Exports write ="007" to keep Excel from changing a value. */
export const unguarded = (cell: string): string => (cell.startsWith('="') ? cell.replace(/^="([^"]*)"$/, '$1') : cell);
