import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import * as XLSX from 'xlsx';
import type { OutputCell, OutputSheet } from '../report/table';

// SheetJS writes number formats but no fonts. These formats mark the cells whose style is filled in afterwards.
const HEADING = '[Blue]General';
const WRAPPED = '[Green]General';

function cellObject(cell: OutputCell, isHeading: boolean, wraps: boolean): XLSX.CellObject | undefined {
  const { value, format } = typeof cell === 'object' && cell !== null ? cell : { value: cell, format: undefined };
  if (value === null || value === '' || (typeof value === 'number' && !Number.isFinite(value))) return undefined;
  // A typed string with no formula field is text, whatever it starts with.
  if (typeof value === 'string')
    return { t: 's', v: value.slice(0, 32_000), z: isHeading ? HEADING : wraps ? WRAPPED : undefined };
  return { t: 'n', v: value, z: format };
}

export function writeWorkbook(sheets: OutputSheet[]): Uint8Array<ArrayBuffer> {
  const workbook = XLSX.utils.book_new();
  for (const { name, rows, headings = [0], widths = [], wrap = [] } of sheets) {
    const columns = rows.reduce((most, row) => Math.max(most, row.length), 1);
    const sheet = {
      '!data': rows.map((row, r) => row.map((cell, c) => cellObject(cell, headings.includes(r), wrap.includes(c)))),
      '!ref': XLSX.utils.encode_range({ r: 0, c: 0 }, { r: Math.max(0, rows.length - 1), c: columns - 1 }),
      '!cols': Array.from({ length: columns }, (_, c) => ({ wch: widths[c] ?? widths.at(-1) ?? 14 })),
    };
    XLSX.utils.book_append_sheet(workbook, sheet as XLSX.WorkSheet, name);
  }
  const parts = unzipSync(
    new Uint8Array(XLSX.write(workbook, { type: 'array', bookType: 'xlsx', bookSST: true }) as ArrayBuffer),
  );
  const patch = (path: string, change: (xml: string) => string) =>
    (parts[path] = strToU8(change(strFromU8(parts[path]))));
  patch('xl/styles.xml', styled);
  sheets.forEach(({ frozenColumns }, index) => {
    if (frozenColumns === undefined) return;
    const corner = XLSX.utils.encode_cell({ r: 1, c: frozenColumns });
    const pane = `<pane xSplit="${frozenColumns}" ySplit="1" topLeftCell="${corner}" activePane="bottomRight" state="frozen"/>`;
    patch(`xl/worksheets/sheet${index + 1}.xml`, (xml) =>
      xml.replace(/(<sheetView [^>]*)\/>/, `$1>${pane}</sheetView>`),
    );
  });
  return zipSync(parts, { mtime: new Date(2000, 0, 1) });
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
  const withHeading = restyle(withFontAndFill, HEADING, 'fontId="1" fillId="2" applyFont="1" applyFill="1">');
  return restyle(
    withHeading,
    WRAPPED,
    'fontId="0" fillId="0" applyAlignment="1"><alignment wrapText="1" vertical="top"/>',
  );
}
