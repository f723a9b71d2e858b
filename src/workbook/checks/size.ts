import { InputError } from '../../base/notice';
import { mostRows, tooManyRows } from '../../portfolio/size-limits';
import type { Mapping } from '../../scenario/mapping';
import type { Finding } from '../findings';
import { MAX_ROWS, TOO_MUCH_TO_READ, type Source } from '../formats/sheet';
import type { Layout } from '../survey';

export const sizeFault = (sheet: string, horizon: number): Finding => ({
  level: 'error',
  message: tooManyRows(horizon),
  sheet,
  question: { about: 'merge' },
});

/** Rows are counted before they are parsed, so that too large a file is refused at once. Throws InputError. */
export function checkSize(source: Source, { tables }: Layout, horizon: number, { aggregateBy }: Mapping): Finding[] {
  const most = aggregateBy ? MAX_ROWS : mostRows(horizon);
  const table = tables.find(({ sheet, headerRow }) => source.exceeds(sheet.name, most + headerRow + 1));
  if (!table) return [];
  if (aggregateBy) throw new InputError(TOO_MUCH_TO_READ);
  return [sizeFault(table.sheet.name, horizon)];
}
