import { InputError } from '../../base/notice';
import { decodeText } from './encoding';
import { FILE_TOO_LARGE, MAX_FILE_BYTES, type Source } from './sheet';
import { LABELLED, openCompoundFile, openXmlSpreadsheet, openZippedSpreadsheet } from './spreadsheet';
import { openTextTable } from './text-table';
import { openWebArchive, openWebPages } from './web-page';

const startsWith = (bytes: Uint8Array, ...mark: number[]) => mark.every((byte, at) => bytes[at] === byte);

/** Goes by the bytes and not the extension, which exports often get wrong. Throws InputError. */
export async function openFile(bytes: Uint8Array): Promise<Source> {
  if (bytes.length > MAX_FILE_BYTES) throw new InputError(FILE_TOO_LARGE);
  if (startsWith(bytes, 0x50, 0x4b, 3, 4)) return openZippedSpreadsheet(bytes);
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) return openCompoundFile(bytes);
  const { text, remarks } = decodeText(bytes);
  const start = text.slice(0, 4000);
  if (text.trim() === '')
    throw new InputError('The file is empty. Save the portfolio again, or start from the template.');
  if (start.startsWith('.pfile')) throw new InputError(LABELLED);
  if (/^\s*MIME-Version:/im.test(start) && /^Content-Type:/im.test(start)) return openWebArchive(bytes);
  if (/^\s*</.test(start) && /<(\w+:)?Workbook\b[^>]*urn:schemas-microsoft-com:office:spreadsheet/.test(start))
    return openXmlSpreadsheet(text, remarks);
  if (/^\s*<(\?xml|!|html|head|body|table|meta|style|div|h\d|p\b|title|font|center)/i.test(start))
    return openWebPages([text], remarks);
  const isPdf = /^\s*%PDF/.test(start);
  // oxlint-disable-next-line no-control-regex -- control characters are what tells binary from text
  if (isPdf || /[\0-\x08\x0e-\x19]/.test(start)) {
    throw new InputError(
      `The file is ${isPdf ? 'a PDF, ' : ''}not a workbook or a text table. Save the portfolio as .xlsx or .csv.`,
    );
  }
  return openTextTable(text, remarks);
}
