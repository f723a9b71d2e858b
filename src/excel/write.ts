import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import * as XLSX from 'xlsx';
import type { OutputCell, OutputSheet } from '../report/table';

const heading = (side: string) =>
  `fontId="1" fillId="2" applyFont="1" applyFill="1" applyAlignment="1"><alignment horizontal="${side}"/>`;
const plain = (alignment: string) => `fontId="0" fillId="0" applyAlignment="1"><alignment ${alignment}/>`;

/** SheetJS writes number formats but no styles. Each of these formats marks cells whose style is filled in afterwards. */
const STYLES = {
  heading: { mark: '[Blue]General', xml: heading('left') },
  figureHeading: { mark: '[Cyan]General', xml: heading('right') },
  wrapped: { mark: '[Green]General', xml: plain('wrapText="1" vertical="top"') },
  figure: { mark: '[Magenta]General', xml: plain('horizontal="right" wrapText="1"') },
};

const LINE_POINTS = 16;

function cellObject(cell: OutputCell, style: keyof typeof STYLES | undefined): XLSX.CellObject | undefined {
  const { value, format } = typeof cell === 'object' && cell !== null ? cell : { value: cell, format: undefined };
  if (value === null || value === '' || (typeof value === 'number' && !Number.isFinite(value))) return undefined;
  // A typed string with no formula field is text, whatever it starts with.
  if (typeof value === 'string') return { t: 's', v: value.slice(0, 32_000), z: style && STYLES[style].mark };
  return { t: 'n', v: value, z: format };
}

function worksheetOf({
  rows,
  headings = [0],
  widths = [],
  wraps,
  figuresFrom = Infinity,
  columns: guides,
}: OutputSheet): XLSX.WorkSheet {
  const columns = rows.reduce((most, row) => Math.max(most, row.length), 1);
  const widthOf = (column: number) => widths[column] ?? widths.at(-1) ?? 14;
  const styleOf = (row: number, column: number) => {
    if (headings.includes(row)) return column >= figuresFrom ? 'figureHeading' : 'heading';
    return column >= figuresFrom ? 'figure' : wraps ? 'wrapped' : undefined;
  };
  const linesOf = (row: OutputCell[]) =>
    Math.max(
      1,
      ...row.map((cell, column) => (typeof cell === 'string' ? Math.ceil((1.08 * cell.length) / widthOf(column)) : 1)),
    );
  const data = rows.map((row, r) => row.map((cell, c) => cellObject(cell, styleOf(r, c))));
  guides?.forEach(({ note }, c) =>
    Object.assign(data[0][c] ?? {}, { c: Object.assign([{ a: 'NII Planner', t: note }], { hidden: true }) }),
  );
  return {
    '!data': data,
    '!ref': XLSX.utils.encode_range({ r: 0, c: 0 }, { r: Math.max(0, rows.length - 1), c: columns - 1 }),
    '!cols': Array.from({ length: columns }, (_, column) => ({ wch: widthOf(column) })),
    '!rows': wraps ? rows.map((row) => ({ hpt: LINE_POINTS * linesOf(row) })) : undefined,
  } as XLSX.WorkSheet;
}

export function writeWorkbook(sheets: OutputSheet[]): Uint8Array<ArrayBuffer> {
  const workbook = XLSX.utils.book_new();
  for (const sheet of sheets) XLSX.utils.book_append_sheet(workbook, worksheetOf(sheet), sheet.name);
  const parts = unzipSync(
    new Uint8Array(XLSX.write(workbook, { type: 'array', bookType: 'xlsx', bookSST: true }) as ArrayBuffer),
  );
  const patch = (path: string, change: (xml: string) => string) =>
    (parts[path] = strToU8(change(strFromU8(parts[path]))));
  patch('xl/styles.xml', styled);
  sheets.forEach(({ frozenColumns, columns }, index) => {
    if (columns) patch(`xl/worksheets/sheet${index + 1}.xml`, (xml) => guided(xml, columns));
    if (frozenColumns === undefined) return;
    const corner = XLSX.utils.encode_cell({ r: 1, c: frozenColumns });
    const pane = `<pane xSplit="${frozenColumns}" ySplit="1" topLeftCell="${corner}" activePane="bottomRight" state="frozen"/>`;
    patch(`xl/worksheets/sheet${index + 1}.xml`, (xml) =>
      xml.replace(/(<sheetView [^>]*)\/>/, `$1>${pane}</sheetView>`),
    );
  });
  return zipSync(parts, { mtime: new Date(2000, 0, 1) });
}

/** SheetJS writes neither lists nor a column's format, so each column takes the style of its first figure. */
function guided(xml: string, columns: NonNullable<OutputSheet['columns']>): string {
  const lists = columns.flatMap(({ choices }, at) => {
    const letter = XLSX.utils.encode_col(at);
    return choices
      ? [
          `<dataValidation type="list" allowBlank="1" sqref="${letter}2:${letter}5000"><formula1>${choices}</formula1></dataValidation>`,
        ]
      : [];
  });
  return xml
    .replace(/<col min="(\d+)"/g, (tag, number: string) => {
      const style = new RegExp(`<c r="${XLSX.utils.encode_col(Number(number) - 1)}[2-9]" s="(\\d+)"`).exec(xml)?.[1];
      return style ? `${tag} style="${style}"` : tag;
    })
    .replace(
      '</sheetData>',
      () => `</sheetData><dataValidations count="${lists.length}">${lists.join('')}</dataValidations>`,
    );
}

function styled(xml: string): string {
  const restyle = (styles: string, format: string, style: string) => {
    const id = /numFmtId="(\d+)"/.exec(styles.match(/<numFmt [^>]*>/g)?.find((tag) => tag.includes(format)) ?? '')?.[1];
    return id
      ? styles.replace(
          new RegExp(`<xf numFmtId="${id}"[^>]*/>`),
          `<xf numFmtId="0" borderId="0" xfId="0" ${style}</xf>`,
        )
      : styles;
  };
  const withFontAndFill = xml
    .replace('<fonts count="1">', '<fonts count="2">')
    .replace('</fonts>', '<font><b/><sz val="12"/><name val="Calibri"/></font></fonts>')
    .replace('<fills count="2">', '<fills count="3">')
    .replace(
      '</fills>',
      '<fill><patternFill patternType="solid"><fgColor rgb="FFE6ECF3"/></patternFill></fill></fills>',
    );
  return Object.values(STYLES).reduce((styles, { mark, xml: style }) => restyle(styles, mark, style), withFontAndFill);
}
