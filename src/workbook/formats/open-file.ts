import { InputError } from '../../base/notice';
import { allOf, type Bytes } from './bytes';
import { decoded, encodingOf } from './encoding';
import { FILE_TOO_LARGE, MAX_FILE_BYTES, MAX_TAPE_BYTES, TAPE_TOO_LARGE, type Source } from './sheet';
import { LABELLED, openCompoundFile, openXmlSpreadsheet, openZippedSpreadsheet } from './spreadsheet';
import { openTextTable } from './text-table';
import { openWebArchive, openWebPages } from './web-page';

const startsWith = (bytes: Uint8Array, ...mark: number[]) => mark.every((byte, at) => bytes[at] === byte);

/** Goes by the bytes and not the extension, which exports often get wrong. Throws InputError. */
export async function openFile(bytes: Bytes): Promise<Source> {
  if (bytes.size > MAX_TAPE_BYTES) throw new InputError(TAPE_TOO_LARGE);
  const head = bytes.read(0, Math.min(bytes.size, 8000));
  if (startsWith(head, 0x50, 0x4b, 3, 4)) return openZippedSpreadsheet(allOf(bytes));
  if (startsWith(head, 0xd0, 0xcf, 0x11, 0xe0)) return openCompoundFile(allOf(bytes));
  const encoding = encodingOf(bytes);
  const start = decoded(head, encoding);
  const whole = () => decoded(allOf(bytes), encoding);
  if (start.trim() === '' && whole().trim() === '')
    throw new InputError('The file is empty. Save the portfolio again, or start from the template.');
  if (start.startsWith('.pfile')) throw new InputError(LABELLED);
  if (/^\s*MIME-Version:/im.test(start) && /^Content-Type:/im.test(start)) return openWebArchive(allOf(bytes));
  if (/^\s*</.test(start) && /<(\w+:)?Workbook\b[^>]*urn:schemas-microsoft-com:office:spreadsheet/.test(start))
    return openXmlSpreadsheet(whole(), encoding.remarks);
  if (/^\s*<(\?xml|!|html|head|body|table|meta|style|div|h\d|p\b|title|font|center)/i.test(start))
    return openWebPages([whole()], encoding.remarks);
  const isPdf = /^\s*%PDF/.test(start);
  // oxlint-disable-next-line no-control-regex -- control characters are what tells binary from text
  const isBinary = /[\0-\x08\x0e-\x19]/.test(start);
  if (isPdf || isBinary) {
    if (bytes.size > MAX_FILE_BYTES) throw new InputError(FILE_TOO_LARGE);
    throw new InputError(
      `The file is ${isPdf ? 'a PDF, ' : ''}not a workbook or a text table. Save the portfolio as .xlsx or .csv.`,
    );
  }
  return openTextTable(bytes, encoding);
}
