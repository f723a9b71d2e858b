/** A cell that is more than its value. `text` is how it shows. */
export type MarkedCell =
  { kind: 'percent'; value: number; text: string } | { kind: 'error' | 'date' | 'formula'; text: string };

export type Cell = string | number | null | MarkedCell;

export interface Sheet {
  name: string;
  /** Rows may be short or missing. */
  rows: (Cell[] | undefined)[];
  hidden?: boolean;
  hiddenRows?: number[];
  merges?: { top: number; left: number; bottom: number; right: number }[];
  /** Whether its date serials count from 1904. */
  from1904?: boolean;
  /** By column, the currencies that its number formats show. */
  currencies?: Map<number, Set<string>>;
  /** Set for a text table, where a row of the wrong length means that values have shifted. */
  text?: { endsMidLine: boolean };
}

/** Gives each row to `take`, until it returns false. `onShare` hears how much has been read. */
export type RowStream = (take: (line: Cell[], row: number) => boolean, onShare?: (share: number) => void) => void;

export const streamOf =
  ({ rows }: Sheet): RowStream =>
  (take) =>
    void rows.every((line, row) => !line || take(line, row));

/** An opened file. Its sheets are read in full only when asked for, so that a refusal is quick. */
export interface Source {
  /** The first rows of every sheet. */
  previews: Sheet[];
  /** Whether a sheet is known to have more filled rows than `count`, without reading it. */
  exceeds: (sheet: string, count: number) => boolean;
  load: (sheets: string[]) => Sheet[];
  /** Only a text table can give its rows without holding them. */
  stream?: RowStream;
  remarks: string[];
}

export const PREVIEW_ROWS = 100;
/** The most rows read for merging, and the most cells in a sheet. */
export const MAX_ROWS = 200_000;
export const MAX_CELLS = 5_000_000;
export const MAX_FILE_BYTES = 50e6;
export const MAX_UNZIPPED_BYTES = 500e6;

export const MAX_CONTRACTS = 10_000_000;
export const MAX_TAPE_BYTES = 2e9;

export const TAPE_TOO_LARGE = `The file is over the limit of ${MAX_CONTRACTS.toLocaleString('en-US')} contracts or ${MAX_TAPE_BYTES / 1e9} GB for a tape. Remove the closed contracts and the columns that the plan does not need.`;

export const TOO_MUCH_TO_READ = `The sheet is over the limit of ${MAX_ROWS.toLocaleString('en-US')} rows or ${MAX_CELLS.toLocaleString('en-US')} cells. Remove the rows and columns that the plan does not need, or save a contract tape as CSV.`;

export const FILE_TOO_LARGE = `The file is over the limit of ${MAX_FILE_BYTES / 1e6} MB. Remove the sheets and rows that the plan does not need.`;

/** A cell as it shows, tidied. */
export function shownText(cell: Cell | undefined): string {
  if (cell === null || cell === undefined) return '';
  if (typeof cell === 'number') return String(cell);
  const text = typeof cell === 'string' ? cell : cell.text;
  if (!/[^ -~]/.test(text)) return text.trim();
  // Invisible marks and no-break spaces arrive with pasted text, and would make equal names differ.
  return text
    .replace(/[\u200b\u200e\u200f\ufeff]/g, '')
    .replace(/[\u00a0\u202f]/g, ' ')
    .normalize()
    .trim();
}

/** Databases write NULL where a cell is blank. */
export function textOf(cell: Cell | undefined): string {
  const text = shownText(cell);
  return text.length <= 6 && /^(NULL|null|Null|\(null\)|\\N)$/.test(text) ? '' : text;
}

export const isNotApplicable = (cell: Cell | undefined): boolean =>
  typeof cell === 'string' && /^n[/.]?a\.?$/i.test(textOf(cell));

/** A number, or a text that opens with a digit: most cells of a tape, known without tidying them. */
export const startsAsNumber = (cell: Cell | undefined): boolean =>
  typeof cell === 'string' ? cell.charCodeAt(0) >= 48 && cell.charCodeAt(0) <= 57 : typeof cell === 'number';

export const isBlank = (cell: Cell | undefined): boolean => !startsAsNumber(cell) && textOf(cell) === '';

export const isDash = (cell: Cell | undefined): boolean => typeof cell === 'string' && /^\s*[-–—−]{1,2}\s*$/.test(cell);

export const sourceOf = (sheets: Sheet[], remarks: string[] = []): Source => ({
  previews: sheets.map((sheet) => ({ ...sheet, rows: sheet.rows.slice(0, PREVIEW_ROWS) })),
  exceeds: () => false,
  load: (names) => sheets.filter(({ name }) => names.includes(name)),
  remarks,
});
