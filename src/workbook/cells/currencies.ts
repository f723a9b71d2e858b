export const CURRENCY =
  /(?:(?:US|[RAC])?\p{Sc}|EUR|USD|GBP|CHF|JPY|CNY|SEK|NOK|DKK|PLN|CZK|HUF|RON|CAD|AUD|NZD|HKD|SGD|ZAR|MXN|BRL|INR|Rs\.?|Fr\.|kr\.?|zł)/u;

// prettier-ignore
const CODES: Record<string, string | undefined> = {
  '€': 'EUR', $: 'USD', US$: 'USD', C$: 'CAD', A$: 'AUD', R$: 'BRL', '£': 'GBP', '¥': 'JPY', '₹': 'INR', Rs: 'INR', Fr: 'CHF', zł: 'PLN',
};

/** One name for a currency's sign and its code. */
export function currencyCode(written: string): string {
  const sign = written.replace(/\.$/, '');
  return CODES[sign] ?? sign;
}

const WITHIN = new RegExp(`(?<!\\p{L})${CURRENCY.source}(?!\\p{Lu})`, 'u');

/** The currency that a header or a number format names. */
export function currencyIn(text: string): string | null {
  const found = WITHIN.exec(text)?.[0];
  return found ? currencyCode(found) : null;
}

const ISO_CODES = new Set(Intl.supportedValuesOf('currency'));

export const isCurrencyCode = (text: string): boolean => ISO_CODES.has(text);

export const ONE_CURRENCY = 'Nothing is converted, so give every amount in one currency.';
