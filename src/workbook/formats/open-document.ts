import { InputError } from '../../base/notice';
import { MAX_CELLS, MAX_ROWS, PREVIEW_ROWS, TOO_MUCH_TO_READ } from './sheet';

/** What SheetJS does not say of an OpenDocument sheet, or says only after parsing all of it. */
export interface Outline {
  hidden: boolean;
  hiddenRows: number[];
  filledRows: number;
  /** Rows and cells repeat by a count, so a few bytes can stand for billions of values. */
  filledCells: number;
  /** Where its rows after the preview start and end in the XML. */
  tail: [number, number];
}

export function outlinesOf(content: string): Outline[] {
  const styles = content.slice(0, content.indexOf('<office:body'));
  const hiddenStyles = [
    ...styles.matchAll(/style:name="([^"]*)"[^>]*>\s*<style:table-properties[^>]*table:display="false"/g),
  ];
  const outlines: Outline[] = [];
  let [row, rowRepeats, isFilled] = [0, 1, false];
  for (const { 0: whole, 1: tag, index } of content.matchAll(
    /<table:table(-row|-cell|)\s[^>]*>|<table:table(?:-row)>/g,
  )) {
    if (tag === '') {
      const end = content.indexOf('</table:table>', index);
      const hidden = hiddenStyles.some(([, name]) => whole.includes(`table:style-name="${name}"`));
      outlines.push({ hidden, hiddenRows: [], filledRows: 0, filledCells: 0, tail: [end, end] });
      row = 0;
      continue;
    }
    const outline = outlines[outlines.length - 1];
    const repeats = whole.includes('-repeated') ? Number(/-repeated="(\d+)"/.exec(whole)?.[1] ?? 1) : 1;
    if (tag !== '-cell') {
      if (row >= PREVIEW_ROWS) outline.tail[0] = Math.min(outline.tail[0], index);
      for (let at = 0; at < Math.min(repeats, 1000) && /visibility="(collapse|filter)"/.test(whole); at++)
        outline.hiddenRows.push(row + at);
      [row, rowRepeats, isFilled] = [row + repeats, repeats, false];
    } else if (!whole.endsWith('/>') || whole.includes('value')) {
      outline.filledCells += rowRepeats * repeats;
      outline.filledRows += isFilled ? 0 : rowRepeats;
      isFilled = true;
      if (outline.filledCells > MAX_CELLS || outline.filledRows > MAX_ROWS) throw new InputError(TOO_MUCH_TO_READ);
    }
  }
  return outlines;
}

/** The XML with only the first rows of each sheet. */
export const previewXml = (content: string, outlines: Outline[]): string =>
  [
    ...outlines.map(({ tail }, index) => content.slice(outlines[index - 1]?.tail[1] ?? 0, tail[0])),
    content.slice(outlines.at(-1)?.tail[1] ?? 0),
  ].join('');
