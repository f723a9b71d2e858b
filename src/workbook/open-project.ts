import { InputError, type Notice } from '../base/notice';
import type { Project } from '../scenario/project';
import { restoreProject } from '../scenario/saved/restore';
import { newScenario } from '../scenario/scenario';
import { openFile } from './formats/open-file';
import type { Source } from './formats/sheet';
import type { MappingView } from './mapping/view';
import { readWorkbook } from './read-workbook';
import type { ReadOptions } from './sheets/reader';

export type Opening =
  | { project: Project; isSavedProject: boolean; view: MappingView | null }
  | { project?: undefined; faults: Notice[]; mappable: boolean; view: MappingView | null };

/** A workbook, text table or project file, to be read once or again and again under other mappings. */
export class InputFile {
  private readonly bytes: Uint8Array;
  private readonly name: string;
  private source: Source | undefined;

  constructor(bytes: Uint8Array, name: string) {
    this.bytes = bytes;
    this.name = name;
  }

  async open(options: ReadOptions = {}): Promise<Opening> {
    try {
      if (/^\s*\{/.test(new TextDecoder().decode(this.bytes.subarray(0, 100)))) {
        return { project: restoreProject(new TextDecoder().decode(this.bytes)), isSavedProject: true, view: null };
      }
      this.source ??= await openFile(this.bytes);
      return openSource(this.source, this.name, await sha256(this.bytes), options);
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
async function sha256(bytes: Uint8Array): Promise<string | null> {
  const digest = await (crypto.subtle as SubtleCrypto | undefined)?.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>);
  return digest ? Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('') : null;
}
