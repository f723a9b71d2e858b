import { proxy } from 'comlink';
import { create } from 'zustand';
import type { IsoDate } from '../../base/calendar';
import type { Notice } from '../../base/notice';
import { areOtherBanks } from '../../portfolio/filing';
import type { Portfolio } from '../../portfolio/portfolio';
import { withoutAnswersTo } from '../../scenario/answers';
import { workIn } from '../../scenario/offers';
import { isBare, lacksOf } from '../../scenario/lacks';
import { hasOnlyAnswers, NO_MAPPING, type Mapping } from '../../scenario/mapping';
import type { Project } from '../../scenario/project';
import { workbookSettings } from '../../scenario/settings';
import { withAddition, withAdditionNoted, type Addition, type AdditionKind } from '../../workbook/additions';
import type { ListedBank } from '../../workbook/filings/bulk';
import type { Opening } from '../../workbook/open-project';
import { Cancelled } from '../../worker/client';
import { workbookClient } from '../../worker/clients';
import { reviewIn, withPlansOf } from './approval';
import { keepFile } from './files';
import { withFilingSuggested, withFilingUnsuggested } from './filing';
import { changeProject, setProject, useProjectStore } from './project';
import { isUnsaved, markInFile } from './saved';
import { savedMappingFor } from './saved-mappings';
import { dismissNews, resetBoundsChoice, showView, tell, tellProblem, useView } from './view';

interface Upload {
  id: number;
  file: File;
  /** The bank whose contracts it may hold. */
  bank?: Project;
  /** In a zip of Call Reports: the RSSD number of the bank to read. */
  filer?: number;
}

/** A zip of Call Reports, waiting for one bank to be chosen. */
export interface BankChoice {
  upload: Upload;
  banks: ListedBank[];
}

export interface MappingStep {
  upload: Upload;
  mapping: Mapping;
  /** Typed in the step. It is no part of the mapping, which serves next month too. */
  asOf?: IsoDate;
  /** The file under `mapping`, or while that is being read, under the mapping before. */
  opening: Opening;
  fromSaved: boolean;
}

interface OpeningState {
  progress: { fileName: string; stage: string; share: number | null } | null;
  /** `step` is there if mapping might help. */
  refusal: { fileName: string; faults: Notice[]; step: MappingStep | null } | null;
  step: MappingStep | null;
  choice: BankChoice | null;
  /** A bank that cannot be planned until the rest of its contracts are added. */
  waiting: { project: Project; step: MappingStep } | null;
  /** The file behind the portfolio, to read again under another mapping. */
  source: { upload: Upload; portfolio: Portfolio } | null;
}

export const useOpening = create<OpeningState>(() => ({
  progress: null,
  refusal: null,
  step: null,
  choice: null,
  waiting: null,
  source: null,
}));

const { getState, setState } = useOpening;
const reader = workbookClient();
const SMALL_FILE_BYTES = 200_000;
let uploads = 0;
let readings = 0;

/** null if it was cancelled or overtaken by a later one. */
async function reading<Value = Opening>(
  fileName: string,
  work: Parameters<typeof reader.call<Value>>[0],
): Promise<Value | Opening | null> {
  const own = ++readings;
  setState({ progress: { fileName, stage: 'Opening the file', share: null }, refusal: null });
  try {
    const opening = await reader.call(work);
    return own === readings ? opening : null;
  } catch (error) {
    if (error instanceof Cancelled) return null;
    const message = `The file could not be read: ${(error as Error).message}. Save it again as .xlsx or .csv, with only the sheets that the plan needs.`;
    return { faults: [{ level: 'error', message }], mappable: false, view: null };
  } finally {
    if (own === readings) setState({ progress: null });
  }
}

export function readUpload(
  { id, file, bank, filer }: Upload,
  mapping?: Mapping,
  asOf?: IsoDate,
): Promise<Opening | null> {
  const onProgress = (stage: string, share: number | null) =>
    getState().progress && setState({ progress: { fileName: file.name, stage, share } });
  return reading(file.name, (api) =>
    api.open(id, file, { mapping, bank, filer, settings: asOf ? { as_of: asOf } : {} }, proxy(onProgress)),
  );
}

export const newUpload = (file: File): Upload => ({ id: ++uploads, file });

export const cancelOpening = (): void => reader.stop();

export const refuse = (fileName: string, faults: Notice[]): void =>
  setState({ refusal: { fileName, faults, step: null } });

/** The file's curve, budget or rate paths. null if it holds none, and 'failed' if it was refused or cancelled. */
export async function readAdded({ id, file, bank }: Upload, kind?: AdditionKind): Promise<Addition | 'failed' | null> {
  if (!bank) return null;
  const read = await reading(file.name, async (api) => ({ added: await api.addition(id, file, bank, kind) }));
  if (!read) return 'failed';
  const added = 'added' in read ? read.added : read.project ? null : read.faults;
  if (!Array.isArray(added)) return added;
  refuse(file.name, added);
  return 'failed';
}

/** Adds such a file to the scenario on screen. False if it is none, and still to be opened. */
async function addFrom(upload: Upload, kind?: AdditionKind): Promise<boolean> {
  // What was answered of an earlier file is asked again of this one.
  const bank = upload.bank && { ...upload.bank, answers: {} };
  const added = getState().waiting ? null : await readAdded({ ...upload, bank }, kind);
  if (!added || added === 'failed') return added !== null;
  changeProject((project) => {
    const { portfolio, scenarios, current } = project;
    keepFile(portfolio, upload.file);
    const next = scenarios.with(current, withAddition(portfolio, scenarios[current], added));
    return withAdditionNoted({ ...withoutAnswersTo(added.notices, project), scenarios: next }, added);
  });
  const told = added.notices.filter(({ doubt }) => !doubt);
  (told.some(({ level }) => level === 'warning') ? tellProblem : tell)(
    told
      .slice(0, 3)
      .map(({ message }) => message)
      .join(' '),
  );
  if (!added.parts.budget) showView('Rates');
  return true;
}

/** With `kind`, the file is read as that part of the open bank whatever it looks like. */
export async function openUpload(file: File, kind?: AdditionKind | 'contracts'): Promise<void> {
  if (getState().progress) cancelOpening();
  const upload = {
    ...newUpload(file),
    bank: getState().waiting?.project ?? useProjectStore.getState().project ?? undefined,
  };
  if (kind !== 'contracts' && (await addFrom(upload, kind))) return;
  const given: Mapping | undefined = kind ? { ...NO_MAPPING, rows: 'contracts' } : undefined;
  const opening = await readUpload(upload, given);
  if (!opening) return;
  if (!opening.project && opening.banks) return setState({ choice: { upload, banks: opening.banks } });
  if (opening.project && opening.isRefined) return refine(opening.project);
  const savedText = opening.view && savedMappingFor(opening.view.columns.map(({ label }) => label));
  const saved = savedText ? await readMapping(savedText) : null;
  const step = opening.view && { upload, mapping: given ?? NO_MAPPING, opening, fromSaved: false };
  const asks = Boolean(opening.view?.doubts.length || opening.view?.asksAnswers);
  if (
    step &&
    saved &&
    typeof saved !== 'string' &&
    hasOnlyAnswers(saved) &&
    opening.project &&
    !opening.view?.doubts.length
  ) {
    const answered = await readUpload(upload, { ...saved, rows: given?.rows ?? saved.rows });
    accept(answered?.project ? answered : opening, upload);
  } else if (step && saved && typeof saved !== 'string')
    await remap({ ...step, fromSaved: true }, { ...saved, rows: given?.rows ?? saved.rows });
  else if (step && (opening.project ? asks : opening.mappable && (asks || !opening.awaiting))) setState({ step });
  else if (opening.project) accept(opening, upload);
  else if (step && opening.awaiting) awaitContracts(step, opening.awaiting);
  else setState({ refusal: { fileName: file.name, faults: opening.faults, step } });
}

export async function pickBank(upload: Upload, filer: number): Promise<void> {
  setState({ choice: null });
  const opening = await readUpload({ ...upload, filer });
  if (opening?.project) accept(opening, upload);
  else if (opening) refuse(upload.file.name, opening.faults);
}

/** The open filing, read again beside the quarter before it. */
function refine({ portfolio, origin }: Project): void {
  reader.stop();
  successors.add(portfolio);
  changeProject((now) => withFilingSuggested({ ...now, portfolio, origin }));
  tell(
    portfolio.filing?.previous
      ? "That is the filing of the quarter before, so the bank's rates are now its quarter's own. Drop it again to open it."
      : "That is the filing of the quarter before, but the year's income does not continue from it, so the rates stay.",
  );
}

export const awaitContracts = (step: MappingStep, project: Project): void =>
  setState({ step: null, waiting: { project, step } });

export const readMapping = (text: string): Promise<Mapping | string> => reader.call((api) => api.mapping(text));

export async function openSample(isThesis = false): Promise<void> {
  const opening = await reading('the sample bank', (api) => api.sample(isThesis));
  if (opening?.project) accept(opening, null);
  else if (opening) setState({ refusal: { fileName: 'The sample bank', faults: opening.faults, step: null } });
}

export async function remap(step: MappingStep, mapping: Mapping, asOf = step.asOf): Promise<void> {
  setState({ step: { ...step, mapping, asOf } });
  const opening = await readUpload(step.upload, mapping, asOf);
  const now = getState().step;
  if (now?.mapping !== mapping || now.asOf !== asOf) return;
  // A reading that was cancelled leaves the step as it was; one that failed outright keeps the last view of the file.
  setState({ step: opening ? { ...now, opening: { ...opening, view: opening.view ?? now.opening.view } } : step });
}

/** Opens the mapping step on the file that is already open. */
export async function mapAgain(): Promise<void> {
  const { source } = getState();
  const { project } = useProjectStore.getState();
  const mapping = project?.mapping ?? NO_MAPPING;
  const asOf = (project && workbookSettings(project.portfolio).as_of) ?? undefined;
  const opening = source && (await readUpload(source.upload, mapping, asOf));
  if (opening?.view && source) setState({ step: { upload: source.upload, mapping, asOf, opening, fromSaved: false } });
  else if (opening && !opening.project)
    setState({ refusal: { fileName: 'The file', faults: opening.faults, step: null } });
}

/** Portfolios that follow on from the one before, as next month's workbook or its tape does. */
export const successors = new WeakSet<Portfolio>();

/** A workbook is offered the work done so far. The sample or a saved project sets it aside, for Undo to bring back. */
export function accept({ project, isSavedProject, view }: Opening & { project: Project }, upload: Upload | null): void {
  const before = useProjectStore.getState().project;
  const isWorkbook = upload !== null && !isSavedProject;
  const isTape = view?.rows === 'contracts';
  // The reader holds the parsed sheets, which for a large file take more memory than the plans.
  if ((upload?.file.size ?? 0) > SMALL_FILE_BYTES) reader.stop();
  dismissNews();
  resetBoundsChoice();
  const follows = isWorkbook && before && !areOtherBanks(before.portfolio.filing, project.portfolio.filing);
  const offers = follows ? workIn(withFilingUnsuggested(before)) : [];
  const isFiling = isWorkbook && project.portfolio.filing !== undefined;
  const opened = isFiling ? withFilingSuggested(project) : project;
  // Work that is on offer may already complete the bank.
  const completing = isWorkbook && !isFiling && offers.length === 0 && isBare(lacksOf(project.portfolio, {}));
  useView.setState({
    configuration: null,
    grouping: null,
    revealed: [],
    completing,
    ...(completing && { tab: 'Overview' }),
  });
  const source =
    isWorkbook && !isTape && !isFiling
      ? { upload: { id: upload.id, file: upload.file }, portfolio: project.portfolio }
      : null;
  setState({ step: null, waiting: null, source });
  if (isWorkbook) successors.add(project.portfolio);
  if (isWorkbook) keepFile(project.portfolio, upload.file, upload.file.name, isTape ? upload.bank : undefined);
  if (isTape && before && upload?.bank?.portfolio === before.portfolio)
    setProject({ ...before, portfolio: project.portfolio, origin: project.origin, answers: project.answers });
  else setProject(follows ? withPlansOf(before, { ...opened, offers }) : opened);
  // How the plan turned out comes first, before any of last month's work is carried on.
  if (isWorkbook && !isTape && reviewIn(useProjectStore.getState().project ?? project)) showView('Against plan');
  if (isSavedProject && upload) markInFile(project);
  if (isTape) tell(`The contracts of ${upload?.file.name} are in. The Data tab reconciles them to the products.`);
  if (before && !follows && isUnsaved(before))
    tell(`Undo brings back ${before.origin.fileName} with its unsaved edits.`);
}
