import { InputError } from '../../base/notice';
import { FILE_TOO_LARGE, MAX_FILE_BYTES, type Source } from './sheet';
import { openSpreadsheet, openZippedSpreadsheet } from './spreadsheet';
import { decodeText, openTextTable } from './text-table';

const startsWith = (bytes: Uint8Array, ...mark: number[]) => mark.every((byte, at) => bytes[at] === byte);

/** Goes by the bytes and not the extension, which exports often get wrong. Throws InputError. */
export function openFile(bytes: Uint8Array): Source {
  if (bytes.length > MAX_FILE_BYTES) throw new InputError(FILE_TOO_LARGE);
  if (startsWith(bytes, 0x50, 0x4b, 3, 4)) return openZippedSpreadsheet(bytes);
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) return openSpreadsheet(bytes);
  const { text, remarks } = decodeText(bytes);
  const start = text.slice(0, 4000);
  if (text.trim() === '')
    throw new InputError('The file is empty. Save the portfolio again, or start from the template.');
  if (start.includes('urn:schemas-microsoft-com:office:spreadsheet')) return openSpreadsheet(bytes);
  const other = /^\s*%PDF/.test(start)
    ? 'a PDF'
    : /^\s*<(\?xml|!doctype|html|table)/i.test(start)
      ? 'a web page or XML'
      : null;
  // oxlint-disable-next-line no-control-regex -- control characters are what tells binary from text
  if (other || /[\0-\x08\x0e-\x19]/.test(start)) {
    throw new InputError(
      `The file is ${other ? `${other}, ` : ''}not a workbook or a text table. Save the portfolio as .xlsx or .csv.`,
    );
  }
  return openTextTable(text, remarks);
}
