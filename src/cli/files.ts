import { closeSync, openSync, readFileSync, readSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../base/notice';
import { bytesIn, type Bytes } from '../workbook/formats/bytes';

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

export const readInput = (path: string): Bytes =>
  withFile('read', path, () => {
    const stats = statSync(path);
    // A pipe can be read only once, and a small file is quickest read whole.
    if (!stats.isFile() || stats.size <= 1e6) return bytesIn(readFileSync(path));
    const read = (from: number, to: number) =>
      withFile('read', path, () => {
        const [piece, file] = [new Uint8Array(to - from), openSync(path, 'r')];
        try {
          return piece.subarray(0, readSync(file, piece, 0, piece.length, from));
        } finally {
          closeSync(file);
        }
      });
    return { size: stats.size, read };
  });

export const writeOutput = (path: string, content: string | Uint8Array): void =>
  withFile('write', path, () => writeFileSync(path, content));

/** Equal for two paths to one file, through a link or in another letter case too. */
function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network drives number no file.
    return ino === 0n ? realpathSync.native(path) : `${dev}:${ino}`;
  } catch {
    return resolve(path);
  }
}

/** Called before any work, so that a refusal leaves every file as it was. */
export function checkOutputs(outputs: (string | undefined)[], inputs: (string | undefined)[]): void {
  const read = inputs.filter((path) => path !== undefined).map(identityOf);
  const written: string[] = [];
  for (const path of outputs.filter((one) => one !== undefined)) {
    const identity = identityOf(path);
    if (read.includes(identity)) throw new InputError(`${path} is the input file. Write to another name.`);
    if (written.includes(identity) && statSync(path, { throwIfNoEntry: false })?.isFile() !== false)
      throw new InputError(`${path} is named for two outputs. Give each a name of its own.`);
    written.push(identity);
  }
}
