import { Parser } from 'htmlparser2';
import PostalMime from 'postal-mime';
import { InputError } from '../../base/notice';
import { clamp } from '../../base/series';
import { looksLikeDate } from '../cells/dates';
import { decoded } from './encoding';
import {
  isBlank,
  MAX_CELLS,
  MAX_ROWS,
  PREVIEW_ROWS,
  sourceOf,
  TOO_MUCH_TO_READ,
  type Cell,
  type Sheet,
  type Source,
} from './sheet';

const NO_TABLE =
  'The file is a web page or XML with no table in it. If Excel saved it, its sheets are in a folder beside it: open it in Excel and save it as .xlsx.';

interface OpenCell {
  text: string;
  /** Excel keeps a number's full value here, and only what shows in the text. */
  exact: number;
  across: number;
  down: number;
}

const span = (text: string | undefined) => clamp(Math.floor(Number(text)) || 1, 1, 1000);

function cellOf({ text, exact }: OpenCell): Cell {
  const shown = text.replace(/\s+/g, ' ').trim();
  if (Number.isNaN(exact) || looksLikeDate(shown)) return shown;
  return shown.endsWith('%') ? { kind: 'percent', value: exact, text: shown } : exact;
}

/** Each table of a page as a grid of text, which is then read like a CSV file. One inside another is a table of its own. */
function tablesIn(html: string): Omit<Sheet, 'name'>[] {
  const tables: Required<Pick<Sheet, 'rows' | 'merges'>>[] = [];
  const open: { table: (typeof tables)[number]; row: number; column: number; cell?: OpenCell }[] = [];
  let [cells, isCode] = [0, false];
  const parser = new Parser({
    onopentag(name, attributes) {
      const at = open.at(-1);
      isCode = name === 'style' || name === 'script';
      if (name === 'table') open.push({ table: tables[tables.push({ rows: [], merges: [] }) - 1], row: -1, column: 0 });
      else if (at && name === 'tr') [at.row, at.column] = [at.row + 1, 0];
      else if (at && (name === 'td' || name === 'th'))
        at.cell = {
          text: '',
          exact: Number(attributes['x:num'] || NaN),
          across: span(attributes.colspan),
          down: span(attributes.rowspan),
        };
      else if (at?.cell && name === 'br') at.cell.text += ' ';
    },
    ontext(text) {
      const cell = open.at(-1)?.cell;
      if (cell && !isCode) cell.text += text;
    },
    onclosetag(name) {
      const at = open.at(-1);
      isCode = false;
      if (name === 'table') open.pop();
      if (!at?.cell || (name !== 'td' && name !== 'th')) return;
      const { table, cell } = at;
      const top = Math.max(0, at.row);
      cells += cell.across * cell.down;
      if (cells > MAX_CELLS || top > MAX_ROWS + PREVIEW_ROWS) throw new InputError(TOO_MUCH_TO_READ);
      // Cells that span down from above have taken their places already.
      while (table.rows[top]?.[at.column] !== undefined) at.column++;
      const [left, bottom, right] = [at.column, top + cell.down - 1, at.column + cell.across - 1];
      for (let row = top; row <= bottom; row++) {
        const line = (table.rows[row] ??= []);
        for (let column = left; column <= right; column++)
          line[column] = row === top && column === left ? cellOf(cell) : null;
      }
      if (bottom > top || right > left) table.merges.push({ top, left, bottom, right });
      at.cell = undefined;
    },
  });
  parser.end(html);
  return tables.filter(({ rows }) => rows.some((line) => line && !line.every(isBlank)));
}

/** Throws InputError. */
export function openWebPages(pages: string[], remarks: string[]): Source {
  const tables = pages.flatMap(tablesIn);
  if (tables.length === 0) throw new InputError(NO_TABLE);
  const names = [...pages.join('').matchAll(/<x:ExcelWorksheet>\s*<x:Name>([^<]*)/gi)].map(([, name]) => name);
  const nameAt = (at: number) => (names.length === tables.length ? names[at] : `Table ${at + 1}`);
  return sourceOf(
    tables.map((table, at) => ({ ...table, name: nameAt(at) })),
    remarks,
  );
}

/** A web archive is a mail message whose parts are the pages. Throws InputError. */
export async function openWebArchive(bytes: Uint8Array): Promise<Source> {
  const { html, attachments } = await PostalMime.parse(bytes).catch(() => ({ html: undefined, attachments: [] }));
  const attached = attachments.flatMap(({ mimeType, content }) =>
    mimeType === 'text/html' && typeof content !== 'string' ? [decoded(new Uint8Array(content))] : [],
  );
  return openWebPages([html ?? '', ...attached], []);
}
