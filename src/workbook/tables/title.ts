import { dateText, type IsoDate } from '../../base/calendar';
import { listText } from '../../base/wording';
import type { Mapping } from '../../scenario/mapping';
import type { Settings } from '../../scenario/settings';
import { currencyIn, isCurrencyCode } from '../cells/currencies';
import { parseDate } from '../cells/dates';
import { Findings, type Staged } from '../findings';
import { textOf } from '../formats/sheet';
import { cellIn, columnFor, sampleRows, type Table } from './table';

/** What the lines above a table, and the header of its amounts, say of it. */
export type Title = Partial<{ as_of: IsoDate; unit: Settings['unit']; currency: string }>;

// A unit after a number is the size of the bank, as in "a $900 million bank".
// prettier-ignore
const UNITS = Object.entries({
  thousands: /(?<![1-9][\d.,]* ?)(thousand|(?<![\d,.])['’]?000['’]?s?\b|\b(teur|tsd|[kt](eur|usd|gbp|chf))\b|(\p{Sc}|eur|usd|gbp|chf) ?k\b|\bk\p{Sc}|migliaia|tausend|milliers|\bmiles de)/iu,
  millions: /(?<![1-9][\d.,]* ?)(million|milioni|millones|\b(mio|mln|m(eur|usd|gbp|chf))\b|(\p{Sc}|eur|usd|gbp|chf) ?['’]?m[mn]?\b|\bm\p{Sc})/iu,
  billions: /(?<![1-9][\d.,]* ?)(billion|miliardi|milliard|\bmrd\b|(\p{Sc}|eur|usd|gbp|chf) ?bn\b)/iu,
}) as [Settings['unit'], RegExp][];

// prettier-ignore
const CURRENCY_WORDS = Object.entries({
  CAD: /canadian dollar/i, AUD: /australian dollar/i, NZD: /new zealand dollar/i, USD: /\bdollars?\b/i,
  EUR: /\beuros?\b|\b[kmt]eur\b/i, GBP: /\bpounds\b|sterling\W*$/i, CHF: /swiss franc/i,
});

const NOT_THE_BALANCE =
  /(print|prepar|\brun\b|creat|generat|updat|revis|meeting|prior|previous|compar|\bvs\b|since)[^\d]*$/i;
const SAYS_AS_OF = /\b(as (of|at)|at|end(ed|ing)|al|per|zum|au|stichtag)\W*$/i;

interface Dated {
  date: IsoDate;
  /** The words before it. */
  lead: string;
}

/** The longest dates that some words in a row make. */
function datesIn(text: string, order: Mapping['dates'] | null): Dated[] {
  const words = text.split(/[\s:()–—]+/).filter(Boolean);
  const dates: Dated[] = [];
  for (let at = 0; at < words.length; at++) {
    for (const length of [3, 2, 1]) {
      const written = words
        .slice(at, at + length)
        .join(' ')
        .replace(/[.,;]$/, '');
      const isWhole = /\b(19|20)\d\d\b|^\d\d?([/.-])\w{1,3}\2\d\d$/.test(written);
      // "Marine 2026" starts like a month.
      const hasOtherWords = (written.match(/\p{L}{4,}/gu) ?? []).some((word) => !MONTH.test(word));
      const date = isWhole && !hasOtherWords && parseDate(written, order ?? null);
      if (!date || date < '1950' || date > '2200') continue;
      dates.push({ date, lead: words.slice(0, at).join(' ') });
      at += length - 1;
      break;
    }
  }
  return dates;
}

const MONTH =
  /(uary|uar|march|m[aä]rz|ars|april|vril|jun[ei]|jul[yi]|juin|juillet|august|ao[uû]t|sept|b(er|re)|aio|vier|vrier|ero|marzo|abril|aprile|maggio|mayo|giugno|luglio|ju[nl]io|agosto)$/i;

function titleOf(table: Table, { dates }: Pick<Mapping, 'dates'>): Title {
  const { sheet, headerRow } = table;
  const amounts = columnFor(table, 'opening');
  const lines = [
    ...Array.from(sheet.rows.slice(0, headerRow), (line) => (line ?? []).map(textOf).filter(Boolean).join(' ')),
    amounts?.header ?? '',
    textOf(amounts && table.unitsRow !== undefined ? sheet.rows[table.unitsRow]?.[amounts.index] : null),
  ].map((line) => line.slice(0, 300));
  const unit = UNITS.find(([, words]) => lines.some((line) => words.test(line)))?.[0];
  const currency = [
    CURRENCY_WORDS.find(([, words]) => lines.some((line) => words.test(line)))?.[0],
    ...lines.map(currencyIn),
    ...sampleRows(table)
      .slice(0, 1)
      .map((line) => currencyIn(textOf(cellIn(line, amounts)))),
    ...((amounts && sheet.currencies?.get(amounts.index)) ?? []),
  ].find((code) => code && isCurrencyCode(code));
  const found = lines
    .flatMap((line) => datesIn(line, dates ?? (currency === 'USD' ? 'month-first' : null)))
    .filter(({ lead }) => !NOT_THE_BALANCE.test(lead));
  const asOf = (found.find(({ lead }) => SAYS_AS_OF.test(lead)) ?? found.at(0))?.date;
  return { ...(asOf && { as_of: asOf }), ...(unit && { unit }), ...(currency && { currency }) };
}

const ANSWERS = [
  { key: 'use', label: 'Use what it says', reread: {} },
  { key: 'ignore', label: 'Ignore it', reread: {} },
];

/**
 * What the title adds to the settings that are `given`, once that is accepted.
 * A workbook with a Settings sheet has its own place for them, so there it is suggested but not asked.
 */
export function settingsFromTitle(table: Table, mapping: Mapping, given: object, isAsked: boolean): Staged<Title> {
  const found = new Findings();
  const title: Title = Object.fromEntries(Object.entries(titleOf(table, mapping)).filter(([key]) => !(key in given)));
  const { as_of, unit, currency } = title;
  const facts = [
    as_of && `the date ${dateText(as_of)}`,
    unit && `amounts in ${unit}`,
    currency && `the currency ${currency}`,
  ];
  const said = listText(facts.filter((fact) => fact !== undefined));
  if (!said) return found.with({});
  const doubt = { id: 'title', answers: ANSWERS, likely: 'use' };
  const answer = found.ask(doubt, `The title gives ${said}. Is that right?`, table.sheet.name, mapping);
  found.list[0].isSilent = answer === undefined && !isAsked ? true : undefined;
  return found.with(answer === 'use' ? title : {});
}
