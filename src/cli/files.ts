import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../base/notice';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from '../workbook/formats/sheet';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied',
  EBUSY: 'another program has it open. Close it there',
};

function withFile<Value>(verb: string, path: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`);
  }
}

export const readInput = (path: string): Uint8Array =>
  withFile('read', path, () => {
    if (statSync(path).size > MAX_FILE_BYTES) throw new InputError(FILE_TOO_LARGE);
    return readFileSync(path);
  });

export function writeOutput(path: string, content: string | Uint8Array, input?: string): void {
  if (input !== undefined && resolve(path) === resolve(input))
    throw new InputError(`${path} is the input file. Write to another name.`);
  withFile('write', path, () => writeFileSync(path, content));
}
