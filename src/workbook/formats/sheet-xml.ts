import { InputError } from '../../base/notice';
import { MAX_CELLS, TOO_MUCH_TO_READ } from './sheet';
import type { ZipEntry } from './zip';

/** More than any sheet within the row and cell limits needs, and less than a parser can hold in memory. */
export const MAX_PART_BYTES = 220e6;

const ROW_END = /<\/(?:\w+:)?row>/g;

const EXCEL_ROWS = 2 ** 20;

function countOf(pattern: RegExp, text: string): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}

/** Gives a worksheet's XML to `take` in runs of whole rows, then what follows the last row, until it returns false. */
function eachRun(entry: ZipEntry, take: (xml: string) => boolean): void {
  const decoder = new TextDecoder();
  let pending = '';
  let wanted = true;
  let [rows, cells] = [0, 0];
  entry.read((piece) => {
    const text = decoder.decode(piece, { stream: true });
    rows += countOf(/<(?:\w+:)?row\b/g, text);
    cells += countOf(/<(?:\w+:)?c\b/g, text);
    // Empty rows and cells cost the parser as much as filled ones.
    if (rows > EXCEL_ROWS || cells > MAX_CELLS) throw new InputError(TOO_MUCH_TO_READ);
    const end = text.lastIndexOf('row>');
    if (end < 0) {
      pending += text;
      if (pending.length > 3e7) throw new InputError(TOO_MUCH_TO_READ);
      return true;
    }
    wanted = take(pending + text.slice(0, end + 4));
    pending = text.slice(end + 4);
    return wanted;
  });
  if (wanted) take(pending);
}

/** Whether more than `count` rows hold a value. Rows that are only formatted do not count. */
export function hasMoreRows(entry: ZipEntry, count: number): boolean {
  const value = /<\/(?:\w+:)?(?:v|is)>/g;
  let rows = 0;
  eachRun(entry, (xml) => {
    value.lastIndex = 0;
    while (value.test(xml)) {
      rows++;
      const end = xml.indexOf('row>', value.lastIndex);
      value.lastIndex = end < 0 ? xml.length : end;
    }
    return rows <= count;
  });
  return rows > count;
}

/** A number with separators that is no plain decimal comma becomes text, for the cell reader to judge. */
function withPoint(whole: string, tag: string, between: string, value: string): string {
  if (/ t="(?!n")/.test(tag)) return whole;
  if (/^\s*-?\d+(,\d+)?(e[-+]?\d+)?\s*$/i.test(value)) return tag + between + value.replace(',', '.');
  return `${tag.replace(' t="n"', '')} t="str"${between}${value}`;
}

/** A worksheet's XML, whole or cut after its first rows. */
export function worksheetXml(entry: ZipEntry, firstRows?: number): string {
  if (firstRows === undefined && entry.size > MAX_PART_BYTES) throw new InputError(TOO_MUCH_TO_READ);
  const runs: string[] = [];
  let rows = 0;
  eachRun(entry, (xml) => {
    for (const end of firstRows === undefined ? [] : xml.matchAll(ROW_END)) {
      if (++rows < (firstRows ?? 0)) continue;
      const close = (tag: string) => end[0].replace('row>', `${tag}>`);
      runs.push(xml.slice(0, end.index + end[0].length) + close('sheetData') + close('worksheet'));
      return false;
    }
    runs.push(xml);
    return true;
  });
  return (
    runs
      .join('')
      // A cell that shares another's formula has no text of its own, and SheetJS would take it for a blank.
      .replace(/<((?:\w+:)?f)\b[^<>]*(?:\/>|><\/\1>)(?=(?:<(?:\w+:)?v ?\/>)?<\/(?:\w+:)?c>)/g, '<$1>shared</$1>')
      // Some writers put the local decimal comma in a number, which SheetJS would cut there.
      .replace(
        /(<(?:\w+:)?c\b[^<>]*)(>(?:<(?:\w+:)?f\b[^<>]*(?:\/>|>[^<]*<\/[^<>]*>))?<(?:\w+:)?v>)([^<]*[, '][^<]*)/g,
        withPoint,
      )
      // SheetJS reads a text formula with no saved value like one that gave "". Untyped, it shows as having none.
      .replace(/ t="str"([^<>]*><f[^<>]*>[^<]*<\/f><\/c>)/g, '$1')
      // It also makes a cell for every place in a linked range, however large.
      .replace(/<(\w+:)?hyperlinks>[^]*<\/(\w+:)?hyperlinks>/, '')
  );
}
