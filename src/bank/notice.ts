import type { ColumnKey } from './columns';
import type { Aggregate, Portfolio } from './portfolio';
import { listText, plural, quoted } from './wording';

export interface Place {
  sheet?: string;
  cell?: string;
}

export interface Notice extends Place {
  level: 'error' | 'warning' | 'info';
  message: string;
}

/** Input that cannot be used, with every fault found. */
export class InputError extends Error {
  readonly notices: Notice[];

  constructor(faults: Notice[] | string) {
    const notices: Notice[] = typeof faults === 'string' ? [{ level: 'error', message: faults }] : faults;
    super(notices.map(noticeText).join('\n'));
    this.notices = notices;
  }
}

export const isError = (notice: Notice): boolean => notice.level === 'error';

export function throwIfErrors(notices: Notice[]): void {
  if (notices.some(isError)) throw new InputError(notices.filter(isError));
}

export const placeText = ({ sheet, cell }: Place): string => [sheet, cell].filter(Boolean).join('!');

export const noticeText = (notice: Notice): string => [placeText(notice), notice.message].filter(Boolean).join(': ');

export function columnLetters(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetters(Math.floor(index / 26) - 1) + letter;
}

/** Both indexes count from 0. */
export const cellName = (row: number, column: number): string => `${columnLetters(column)}${row + 1}`;

/** The cell that gave an aggregate's value, or the first cell of its row if the file has no such column. */
export function placeOf(portfolio: Portfolio, aggregate: Aggregate, key: ColumnKey, t?: number): Place {
  if (aggregate.row === 0) return { sheet: portfolio.sheet };
  const own = portfolio.columns.filter((column) => column.key === key);
  const byMonth = t !== undefined && (aggregate.monthly as Record<string, unknown[] | undefined>)[key]?.[t] != null;
  const column = own.find(({ month }) => month === (byMonth ? t + 1 : null)) ?? own[0] ?? portfolio.columns[0];
  return { sheet: portfolio.sheet, cell: cellName(aggregate.row - 1, column?.index ?? 0) };
}

/** One notice for all the rows that share a cause, placed at the first. */
export function rowsNotice(
  portfolio: Portfolio,
  level: Notice['level'],
  rows: Aggregate[],
  key: ColumnKey,
  cause: string,
): Notice[] {
  if (rows.length === 0) return [];
  const names = listText(
    rows.map((row) => quoted(row.id)),
    2,
  );
  const message = `${cause} (${rows.length > 1 ? `${plural(rows.length, 'row')}: ` : ''}${names})`;
  return [{ level, message, ...placeOf(portfolio, rows[0], key) }];
}
