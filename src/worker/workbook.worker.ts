import { InputError } from '../base/notice';
import { SAMPLE_NAME, SAMPLE_SHEETS } from '../excel/sample-bank';
import { templateWorkbook } from '../excel/template';
import { writeWorkbook } from '../excel/write';
import { reportSheets, type ReportSubject } from '../report/excel-report';
import type { Mapping } from '../scenario/mapping';
import { restoreMapping } from '../scenario/saved/restore';
import type { Bytes } from '../workbook/formats/bytes';
import { sourceOf } from '../workbook/formats/sheet';
import { InputFile, openSource, type Opening, type OpenOptions } from '../workbook/open-project';
import { serve } from './serve';

const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

/** The last file stays parsed, so that the mapping step answers at once. */
let last: { id: number; input: InputFile } | undefined;

/** Only workers have it, so the page's types lack it. */
declare const FileReaderSync: new () => { readAsArrayBuffer: (blob: Blob) => ArrayBuffer };

const bytesOf = (file: File): Bytes => ({
  size: file.size,
  read(from, to) {
    try {
      return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(from, to)));
    } catch {
      throw new InputError(
        'The file cannot be read: it is a folder, or has changed since it was chosen. Choose it again.',
      );
    }
  },
});

const api = {
  async open(
    id: number,
    file: File,
    options: Omit<OpenOptions, 'onProgress'>,
    onProgress: (stage: string, share: number | null) => void,
  ): Promise<Opening> {
    if (last?.id !== id) last = { id, input: new InputFile(bytesOf(file), file.name) };
    return last.input.open({ ...options, onProgress });
  },

  sample: (): Opening => openSource(sourceOf(SAMPLE_SHEETS), SAMPLE_NAME, null),

  /** The mapping, or why it cannot be read. */
  mapping(text: string): Mapping | string {
    try {
      return restoreMapping(text);
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  },

  template: () => new Blob([templateWorkbook()], { type: XLSX_TYPE }),

  report: (subject: ReportSubject) => new Blob([writeWorkbook(reportSheets(subject))], { type: XLSX_TYPE }),
};

export type WorkbookApi = typeof api;

serve(api);
