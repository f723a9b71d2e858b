import { isoDate, type IsoDate } from '../../base/calendar';
import { InputError } from '../../base/notice';
import { quoted } from '../../base/wording';
import type { Filing } from '../../portfolio/filing';
import { isWithheld, itemValue } from './amounts';
import { isUsed, NAME_ITEM } from './items';

/** Saved again from a spreadsheet, it may have commas or tabs for its semicolons. */
const HEADINGS = /^\W*Call Date"?([;,\t])"?Bank RSSD Identifier"?\1"?MDRM/i;

export const isSdf = (start: string): boolean => HEADINGS.test(start);

const AGAIN = 'Download the SDF file again from the FFIEC.';

/** Throws InputError. */
export function quarterEnd(year: string, month: string, day: string): IsoDate {
  const date = isoDate(Number(year), Number(month), Number(day));
  if (date && /^(19[89]|2[01]\d)\d-(03-31|06-30|09-30|12-31)$/.test(date)) return date;
  throw new InputError(
    `The filing is dated ${quoted(`${year}-${month}-${day}`)}, which is no quarter end. Download it again from the FFIEC.`,
  );
}

/** One bank's filing, an item a line. Captions hold bare quotes and semicolons, so only the first four fields count. Throws InputError. */
export function readSdf(text: string): Filing {
  const items: Filing['items'] = {};
  const separator = HEADINGS.exec(text)?.[1] ?? ';';
  let first: string[] | undefined;
  let name = '';
  for (const [at, line] of text.split(/\r\n?|\n/).entries()) {
    // A spreadsheet that took the line for one cell may have quoted all of it.
    const fields = line.split(separator, 4).map((field) => field.trim().replace(/^"|"$/g, ''));
    // A narrative may run over several lines.
    if (fields.length < 4 || !/^\d{8}$/.test(fields[0]) || !/^\d+$/.test(fields[1])) continue;
    const [date, rssd, item, written] = fields;
    const fault = (what: string, fix = AGAIN) => new InputError(`Line ${at + 1} ${what}. ${fix}`);
    first ??= fields;
    if (date !== first[0] || rssd !== first[1])
      throw fault('is of another bank or quarter than the first', 'Keep one filing to a file.');
    if (item === NAME_ITEM) name = written;
    if (!isUsed(item) || isWithheld(written)) continue;
    const value = itemValue(written);
    if (value === undefined) throw fault(`gives ${item} as ${quoted(written)}, which is no number`);
    if ((items[item] ?? value) !== value) throw fault(`gives ${item} a second, different value`);
    items[item] = value;
  }
  if (!first) throw new InputError(`The file has a Call Report's headings, but no items. ${AGAIN}`);
  const [date, rssd] = first;
  return {
    rssd: Number(rssd),
    name: name || `Bank ${rssd}`,
    date: quarterEnd(date.slice(0, 4), date.slice(4, 6), date.slice(6)),
    items,
  };
}
