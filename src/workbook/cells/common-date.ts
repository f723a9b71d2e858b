import { packedDate, type PackedDate } from '../../base/calendar';
import type { DateOrder } from '../../scenario/mapping';

const TIME = /^.{10}[T ]\d\d:\d\d(:\d\d(\.\d{1,9})?)?(Z| [AP]M)?$/;

/** NaN unless all are digits. */
function numberAt(text: string, from: number, length: number): number {
  let value = 0;
  for (let at = from; at < from + length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (!(digit >= 0 && digit <= 9)) return NaN;
    value = 10 * value + digit;
  }
  return value;
}

const isSeparator = (sign: string) => sign === '-' || sign === '/' || sign === '.';

/**
 * What `dateIn` makes of the forms that fill a tape, at a fraction of its cost: 2027-06-30, or 30/06/2027 under a
 * settled order, with or without a time. null for any other text.
 */
export function commonDate(text: string, order: DateOrder | null): PackedDate | null {
  if (text.length < 10 || (text.length > 10 && !TIME.test(text))) return null;
  if (isSeparator(text[4]) && isSeparator(text[7]))
    return packedDate(numberAt(text, 0, 4), numberAt(text, 5, 2), numberAt(text, 8, 2));
  if (!isSeparator(text[2]) || !isSeparator(text[5])) return null;
  const year = numberAt(text, 6, 4);
  if (order === 'day-first') return packedDate(year, numberAt(text, 3, 2), numberAt(text, 0, 2));
  return order === 'month-first' ? packedDate(year, numberAt(text, 0, 2), numberAt(text, 3, 2)) : null;
}
