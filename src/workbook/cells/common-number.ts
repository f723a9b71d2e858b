import { POWERS, type Decimal, type Written } from './numbers';

const [ZERO, MINUS, PERCENT, POINT, COMMA] = ['0', '-', '%', '.', ','].map((sign) => sign.charCodeAt(0));

/** Whole numbers of so many digits are exact, so one division gives the very number written. */
const EXACT_DIGITS = 15;

/** Programs write rates to 17 digits, mostly in the very form that Number reads. */
const longNumber = (text: string, decimal: Decimal | null, places: number): number =>
  (decimal === '.' && Number(text)) || Number(`${text.replace(/\D/g, '')}e-${places}`);

/**
 * What `parseNumber` makes of the forms that fill a tape, such as -1,234.50 or 3,25%, at a fraction of its cost.
 * null for any other text. With no `decimal`, it reads whole numbers alone.
 */
export function commonNumber(text: string, decimal: Decimal | null): Written | null {
  if (text.length === 0 || text.length > 30) return null;
  const point = decimal && (decimal === '.' ? POINT : COMMA);
  const thousands = decimal && (decimal === '.' ? COMMA : POINT);
  const from = text.charCodeAt(0) === MINUS ? 1 : 0;
  const isPercent = text.charCodeAt(text.length - 1) === PERCENT;
  const to = text.length - (isPercent ? 1 : 0);
  let units = 0;
  let digits = 0;
  /** The digits since the last separator. */
  let run = 0;
  let last: 'start' | 'thousands' | 'point' = 'start';
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      units = 10 * units + (code - ZERO);
      digits++;
      run++;
      continue;
    }
    if (run === 0 || last === 'point' || (last === 'thousands' && run !== 3)) return null;
    if (code === point) last = 'point';
    else if (code === thousands && run <= 3 && text.charCodeAt(from) !== ZERO) last = 'thousands';
    else return null;
    run = 0;
  }
  if (run === 0 || (last === 'thousands' && run !== 3)) return null;
  const places = (last === 'point' ? run : 0) + (isPercent ? 2 : 0);
  const size = digits <= EXACT_DIGITS ? units / POWERS[places] : longNumber(text.slice(from), decimal, places);
  return { value: from === 1 ? 0 - size : size, mark: isPercent ? '%' : null };
}
