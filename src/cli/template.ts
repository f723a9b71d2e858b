import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../base/notice';
import { templateWorkbook } from '../excel/template';
import { writeOutput } from './files';
import type { Terminal } from './terminal';

/** The SHA-256 of each earlier release's template. */
const RELEASED = ['99defe5ea83b17d774e68c2dfe514244b102ef09437f2756d380664901ad671b'];

const hashOf = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');

export function templateCommand(path: string, { force }: { force?: boolean }, terminal: Terminal): void {
  const template = templateWorkbook();
  const present = statSync(path, { throwIfNoEntry: false });
  const holdsWork = present?.isFile() && present.size > 0;
  if (holdsWork && !force && ![...RELEASED, hashOf(template)].includes(hashOf(readFileSync(path)))) {
    throw new InputError(
      `${path} exists, and is not an untouched template. Write to another name, or add --force to replace it.`,
    );
  }
  writeOutput(path, template);
  terminal.out(`Wrote ${path}\n`);
}
