import { InputError, type Notice } from '../base/notice';
import type { Project } from '../scenario/project';
import { restoreProject } from '../scenario/saved/restore';
import { newScenario } from '../scenario/scenario';
import { allOf, type Bytes } from './formats/bytes';
import { openFile } from './formats/open-file';
import { MAX_FILE_BYTES, type Source } from './formats/sheet';
import type { MappingView } from './mapping/view';
import { readWorkbook } from './read-workbook';
import type { ReadOptions } from './sheets/reader';

export type Opening =
  | { project: Project; isSavedProject: boolean; view: MappingView | null }
  | { project?: undefined; faults: Notice[]; mappable: boolean; view: MappingView | null };

/** A workbook, text table or project file, to be read once or again and again under other mappings. */
export class InputFile {
  private readonly bytes: Bytes;
  private readonly name: string;
  private hash: Promise<string | null> | undefined;
  private source: Source | undefined;

  constructor(bytes: Bytes, name: string) {
    this.bytes = bytes;
    this.name = name;
  }

  async open(options: ReadOptions = {}): Promise<Opening> {
    try {
      if (/^\s*\{/.test(new TextDecoder().decode(this.bytes.read(0, Math.min(100, this.bytes.size))))) {
        return {
          project: restoreProject(new TextDecoder().decode(allOf(this.bytes))),
          isSavedProject: true,
          view: null,
        };
      }
      this.source ??= await openFile(this.bytes);
      this.hash ??= sha256(this.bytes);
      return openSource(this.source, this.name, await this.hash, options);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { faults: error.notices, mappable: false, view: null };
    }
  }
}

/** Throws InputError. */
export function openSource(source: Source, fileName: string, hash: string | null, options: ReadOptions = {}): Opening {
  const reading = readWorkbook(source, options);
  if (!reading.portfolio) return reading;
  const { portfolio, origin, view } = reading;
  const mapping = options.mapping ? { ...options.mapping, headers: view.columns.map(({ label }) => label) } : null;
  const project = {
    origin: { fileName, hash, ...origin },
    portfolio,
    mapping,
    scenarios: [newScenario()],
    current: 0,
    offers: [],
  };
  return { project, isSavedProject: false, view };
}

/** Browsers withhold the digest from pages served over plain HTTP, other than from this machine. */
async function sha256(bytes: Bytes): Promise<string | null> {
  // It needs the whole file at once, which a long tape must never be.
  if (bytes.size > MAX_FILE_BYTES) return null;
  const digest = await (crypto.subtle as SubtleCrypto | undefined)?.digest(
    'SHA-256',
    allOf(bytes) as Uint8Array<ArrayBuffer>,
  );
  return digest ? Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('') : null;
}
