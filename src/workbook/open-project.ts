import { memo } from '../base/memo';
import { InputError, type Notice } from '../base/notice';
import type { Filing } from '../portfolio/filing';
import type { Portfolio } from '../portfolio/portfolio';
import { withAnswers, withoutAnswersTo } from '../scenario/answers';
import type { Project } from '../scenario/project';
import { restoreProject } from '../scenario/saved/restore';
import { newScenario } from '../scenario/scenario';
import { readAddition, type Addition, type AdditionKind } from './additions';
import { quarterOf } from './filings/amounts';
import type { Filings, ListedBank } from './filings/bulk';
import { bankIn, isQuarterBefore, openFilings, pickOne, previousIn } from './filings/open-filings';
import { readFiling } from './filings/read-filing';
import { allOf, type Bytes } from './formats/bytes';
import { openFile } from './formats/open-file';
import { MAX_FILE_BYTES, type Source } from './formats/sheet';
import type { MappingView } from './mapping/view';
import { withGivenDate } from './read-sheets';
import { readWorkbook, type Read } from './read-workbook';
import type { ReadOptions } from './sheets/reader';
import { TOTALS_DOUBT } from './tapes/reconcile';

export type Opening =
  | {
      project: Project;
      isSavedProject: boolean;
      view: MappingView | null;
      /** It is the bank that was open, with the rates of its own quarter. */
      isRefined?: true;
    }
  | {
      project?: undefined;
      faults: Notice[];
      mappable: boolean;
      awaiting?: Project;
      view: MappingView | null;
      /** The file holds the Call Reports of these banks, and one must be chosen. */
      banks?: ListedBank[];
    };

export interface OpenOptions extends Omit<ReadOptions, 'onto'> {
  /** The bank that is open, whose contracts the file may hold. */
  bank?: Project;
  /** In a file of Call Reports: the RSSD number or the name of the bank to read, and the file of the quarter before. */
  filer?: string | number;
  previous?: InputFile;
}

const sourceIn = memo(openFile);
const filingsIn = memo(openFilings);
const hashOf = memo(sha256);

/** A workbook, text table or project file, to be read once or again and again under other mappings. */
export class InputFile {
  private readonly bytes: Bytes;
  private readonly name: string;

  constructor(bytes: Bytes, name: string) {
    this.bytes = bytes;
    this.name = name;
  }

  /** null if it holds no curve, rate paths or budget. Throws InputError. */
  async addition(bank: Project, kind?: AdditionKind): Promise<Addition | null> {
    if (!kind && (this.isProject() || this.filings())) return null;
    return readAddition(await sourceIn(this.bytes), this.name, bank, kind);
  }

  /** The Call Reports that it holds, if any. Throws InputError. */
  filings(): Filings | null {
    return filingsIn(this.bytes);
  }

  /** Beside an open bank's filing, the quarter before it gives that bank its quarter's rates, and the quarter after takes its own from it. */
  private async openFiling(filings: Filings, { filer, previous, bank }: OpenOptions): Promise<Opening> {
    const { banks } = filings;
    const open = bank?.portfolio.filing;
    const isOpenBank = open && banks.some(({ rssd }) => rssd === open.rssd) && (filer ?? open.rssd) === open.rssd;
    if (
      bank &&
      isOpenBank &&
      isQuarterBefore(filings, open) &&
      !open.previous &&
      quarterOf(open) > 1 &&
      filer === undefined
    ) {
      const { portfolio, origin } = readFiling(open, previousIn(filings, open));
      const notices = [...origin.notices, ...bank.origin.notices.filter(({ file }) => file)];
      return {
        project: { ...bank, portfolio, origin: { ...bank.origin, notices } },
        isSavedProject: false,
        view: null,
        isRefined: true,
      };
    }
    if (filer === undefined && banks.length > 1)
      return { faults: [{ level: 'error', message: pickOne(banks) }], mappable: false, view: null, banks };
    const filing = filings.filingOf(bankIn(filings, filer));
    const isNext = open?.rssd === filing.rssd && isQuarterBefore(open, filing);
    const before: Filing | undefined = previous ? previousIn(previous.filings(), filing) : isNext ? open : undefined;
    const { portfolio, origin } = readFiling(filing, before);
    const fileName = `${filing.name}, ${this.name}`;
    return {
      project: newProject({ fileName, hash: await hashOf(this.bytes), ...origin }, portfolio, null),
      isSavedProject: false,
      view: null,
    };
  }

  private isProject(): boolean {
    return /^\s*\{/.test(new TextDecoder().decode(this.bytes.read(0, Math.min(100, this.bytes.size))));
  }

  async open(options: OpenOptions = {}): Promise<Opening> {
    try {
      if (this.isProject()) {
        return {
          project: restoreProject(new TextDecoder().decode(allOf(this.bytes))),
          isSavedProject: true,
          view: null,
        };
      }
      const filings = this.filings();
      if (filings) return await this.openFiling(filings, options);
      return openSource(await sourceIn(this.bytes), this.name, await hashOf(this.bytes), options);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { faults: error.notices, mappable: false, view: null };
    }
  }
}

const newProject = (origin: Project['origin'], portfolio: Portfolio, mapping: Project['mapping']): Project => ({
  origin,
  portfolio,
  mapping,
  scenarios: [newScenario()],
  current: 0,
  offers: [],
});

/** Throws InputError. */
export function openSource(
  source: Source,
  fileName: string,
  hash: string | null,
  { bank, ...options }: OpenOptions = {},
): Opening {
  const reading = readWorkbook(source, { ...options, onto: bank && asDated(bank), fileName });
  const { view } = reading;
  const isSecond = bank && view.rows === 'contracts';
  const projectOf = ({ portfolio, origin }: Read): Project => {
    const tapes = origin.tapes?.map((tape) => (view.rows === 'aggregates' ? tape : { ...tape, name: fileName }));
    const answers = options.mapping?.answers;
    const mapping = options.mapping ? { ...options.mapping, headers: view.columns.map(({ label }) => label) } : null;
    if (isSecond) {
      const own = tapes?.map((tape) => ({ ...tape, ...(mapping && { mapping }) }));
      return withAnswers(
        withSecondFile(withoutAnswersTo(origin.notices, bank), portfolio, fileName, { ...origin, tapes: own }),
        answers,
      );
    }
    const project = newProject({ fileName, hash, ...origin, ...(tapes && { tapes }) }, portfolio, mapping);
    return withAnswers(project, answers);
  };
  if (reading.portfolio) return { project: projectOf(reading), isSavedProject: false, view };
  const { faults, mappable, awaiting } = reading;
  return { faults, mappable, view, ...(awaiting && { awaiting: projectOf(awaiting) }) };
}

/** A date that was typed on screen serves the tape too. */
const asDated = ({ portfolio, scenarios, current }: Project) =>
  withGivenDate(portfolio, { settings: scenarios[current].settings });

/** The edits stay, since the rows are the same. A file read before under this name is replaced. */
function withSecondFile(
  bank: Project,
  portfolio: Portfolio,
  fileName: string,
  { notices, account = [], tapes = [] }: Read['origin'],
): Project {
  const { origin } = bank;
  const own = { kind: 'contracts', name: fileName } as const;
  return {
    ...bank,
    portfolio,
    origin: {
      ...origin,
      notices: [
        ...origin.notices.filter(
          ({ sheet, file, doubt }) => (file?.name ?? sheet) !== fileName && doubt?.id !== TOTALS_DOUBT,
        ),
        ...notices.map((notice): Notice => ({ ...notice, file: own })),
      ],
      account: [
        ...(origin.account ?? []).filter(({ file }) => file?.name !== fileName),
        ...account.map((entry) => ({ ...entry, file: own })),
      ],
      tapes: [...(origin.tapes ?? []).filter(({ name }) => name !== fileName), ...tapes],
    },
  };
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
