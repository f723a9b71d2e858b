import Papa from 'papaparse';

export interface SplitText {
  rows: string[][];
  /** The row that the text ends in the middle of. */
  rest: string;
  /** The first of the rows with a quotation mark out of place. */
  brokenRow: number | undefined;
}

/** The rows of a piece of text whose lines end in \n. Only the last piece may end its last row without one. */
export function splitRows(text: string, delimiter: string, isLast: boolean): SplitText {
  if (!isLast && !text.includes('"') && !Papa.BAD_DELIMITERS.includes(delimiter)) return splitUnquoted(text, delimiter);
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  const { data, errors, meta } = parser.parse(text, 0, !isLast) as Papa.ParseResult<string[]>;
  const broken = errors.find((error) => error.type === 'Quotes' && (error.row ?? 0) < data.length);
  return { rows: data, rest: text.slice(meta.cursor), brokenRow: broken && (broken.row ?? data.length) };
}

/** One pass, where Papa splits the text into lines and then each line again. */
function splitUnquoted(text: string, delimiter: string): SplitText {
  const rows: string[][] = [];
  let from = 0;
  let next = text.indexOf(delimiter);
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', from)) {
    const line: string[] = [];
    for (; next >= 0 && next < end; next = text.indexOf(delimiter, from)) {
      line.push(text.slice(from, next));
      from = next + 1;
    }
    line.push(text.slice(from, end));
    rows.push(line);
    from = end + 1;
  }
  return { rows, rest: text.slice(from), brokenRow: undefined };
}
