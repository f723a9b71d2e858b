import { series } from '../../base/series';
import { CURRENCY, currencyCode } from './currencies';

export type Decimal = '.' | ',';

export interface Written {
  value: number;
  /** Written as a percentage or in basis points; `value` is then the fraction. */
  mark: '%' | 'bp' | null;
  currency?: string;
  /** The side of a ledger that an amount stands on. */
  ledger?: 'CR' | 'DR';
}

const SHAPE = new RegExp(
  `^(?<open>\\()? ?(?<lead>[-+])? ?(?<before>${CURRENCY.source})? ?(?<late>[-+(])? ?(?<digits>[\\d.,](?:[\\d.,' ]*\\d)?[.,]?)(?:[eE](?<exponent>[-+]?\\d{1,3}))?` +
    ` ?(?<early>[-)])? ?(?:(?<mark>%|[bB][pP][sS]?)|(?<after>${CURRENCY.source}))? ?(?<close>[-)])?(?: ?(?<ledger>[CD][Rr])\\.?)?$`,
  'u',
);

/** Thousands in threes, or the Indian twos before the last three, with one separator throughout. */
const GROUPED = /^[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*$|^[1-9]\d?(,\d\d)+,\d{3}$/;

/** A number as people write it, given the file's decimal separator; null if it is none. */
export function parseNumber(text: string, decimal: Decimal): Written | null {
  if (text.length > 60) return null;
  if (/^-?\d{1,15}$/.test(text)) return { value: Number(text) + 0, mark: null };
  const plain = text
    .normalize('NFKC')
    .replace(/[−–—‐‑]/g, '-')
    .replace(/[’‘ʼ`]/g, "'")
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^'/, '')
    // The dash of 50.– stands for no cents, and is no minus.
    .replace(/(\d[.,])-{1,2}(?![\d-])/, (_, whole: string) => `${whole}00`);
  const parts = SHAPE.exec(plain)?.groups as Record<string, string | undefined> | undefined;
  if (!parts?.digits) return null;
  const signs = [parts.open, parts.lead, parts.late, parts.early, parts.close].join('');
  if (!['', '+', '-', '()'].includes(signs)) return null;
  const [whole, fraction = '', extra] = parts.digits.split(decimal);
  if (extra !== undefined || !/^\d*$/.test(fraction) || whole + fraction === '') return null;
  if (!/^\d*$/.test(whole) && (parts.exponent !== undefined || !GROUPED.test(whole))) return null;
  const mark = parts.mark === undefined ? null : parts.mark === '%' ? '%' : 'bp';
  // Shifting the exponent gives the number nearest to what was written, which dividing does not.
  const exponent = Number(parts.exponent ?? 0) - (mark === '%' ? 2 : mark === 'bp' ? 4 : 0);
  const value = Number(`${whole.replace(/\D/g, '') || 0}.${fraction || 0}e${exponent}`);
  const currency = parts.before ?? parts.after;
  // Beside rupees, Cr is a crore.
  const isUnclear = parts.ledger && (signs !== '' || mark || (currency && currencyCode(currency) === 'INR'));
  if (!Number.isFinite(value) || isUnclear) return null;
  return {
    value: signs === '-' || signs === '()' ? 0 - value : value,
    mark,
    ...(currency && { currency: currencyCode(currency) }),
    ...(parts.ledger && { ledger: parts.ledger.toUpperCase() as 'CR' | 'DR' }),
  };
}

/** What one text says of the decimal separator: `either` for 1,234, and null for a text that does not depend on it. */
export function decimalShownBy(text: string): Decimal | 'either' | null {
  if (!/[.,]/.test(text)) return null;
  const [point, comma] = [parseNumber(text, '.'), parseNumber(text, ',')];
  if (point && comma) return 'either';
  return point ? '.' : comma && ',';
}

/** The separator that most of the texts show, or null if none shows one. */
export function settleDecimal(texts: Iterable<string>): Decimal | null {
  const votes = { '.': 0, ',': 0, either: 0 };
  for (const text of texts) {
    const shown = decimalShownBy(text);
    if (shown) votes[shown]++;
    if (Math.abs(votes['.'] - votes[',']) >= 1000) break;
  }
  if (votes['.'] + votes[','] === 0) return null;
  return votes['.'] >= votes[','] ? '.' : ',';
}

/** A number typed on its own, in a box or a flag, where 1.234 is read with `preferred`. */
export function parseTyped(text: string, preferred: Decimal = '.'): Written | null {
  const written = parseNumber(text, preferred) ?? parseNumber(text, preferred === '.' ? ',' : '.');
  return written?.ledger ? null : written;
}

export const POWERS = series(18, (digits) => Number(`1e${digits}`));

/** The value with its decimal point moved by up to 8 places, and no trace of binary rounding. */
export function shifted(value: number, places: number): number {
  const units = Math.round(value * 1e8);
  // Two whole numbers divide to the nearest value, which spares writing this one out.
  if (units / 1e8 === value && Math.abs(units) < 1e14) return units / POWERS[8 - places] + 0;
  return Number((value * 10 ** places).toPrecision(15));
}
