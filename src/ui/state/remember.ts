import { del, get, update } from 'idb-keyval';
import { create } from 'zustand';
import type { Portfolio } from '../../portfolio/portfolio';
import { projectText } from '../../scenario/project';
import { accept, newUpload, readUpload, successors, useOpening } from './opening';
import { useProjectStore } from './project';
import { markOnDevice, useSaved } from './saved';
import { forgetMappings } from './saved-mappings';
import { KEY } from './storage-key';
import { tell, tellProblem, wentWell } from './view';

interface RememberState {
  /** The portfolios whose projects are remembered while they are open. The sample, or a project file, never displaces them unasked. */
  kept: WeakSet<Portfolio> | null;
  /** What is stored but cannot be opened, and why. It stays stored until it is forgotten. */
  unreadable: { text: string; reason: string } | null;
}

export const useRemember = create<RememberState>(() => ({ kept: null, unreadable: null }));

export const isRemembered = ({ kept }: RememberState, portfolio: Portfolio): boolean => kept?.has(portfolio) ?? false;

/** What this page last read or wrote, to notice another tab's writing. */
let stored: string | undefined;
let writing = Promise.resolve();
let timer: ReturnType<typeof setTimeout> | undefined;

class ChangedElsewhere extends Error {}

/** Tells the other tabs that what is stored has changed. */
const tabs = new BroadcastChannel(KEY);

const ELSEWHERE = 'Another tab has changed what this device remembers, so this tab has stopped remembering.';
const NO_ROOM = "This browser's storage is full or blocked, so the project is not being remembered.";

function stopRemembering(cause: string): void {
  useRemember.setState({ kept: null });
  if (cause === ELSEWHERE) markOnDevice(null);
  tellProblem(`${cause} Your work is still here: use Save project to keep it.`, KEY);
}

async function noticeOtherTabs(): Promise<void> {
  if (useSaved.getState().onDevice && (await get<string>(KEY).catch(() => stored)) !== stored)
    stopRemembering(ELSEWHERE);
}

async function write(replacing: boolean): Promise<void> {
  const { project } = useProjectStore.getState();
  if (!project || !isRemembered(useRemember.getState(), project.portfolio)) return;
  const text = projectText(project);
  try {
    await update<string>(KEY, (present) => {
      if (present !== stored && !replacing) throw new ChangedElsewhere();
      return text;
    });
    stored = text;
    markOnDevice(project);
    wentWell(KEY);
    tabs.postMessage(null);
  } catch (error) {
    stopRemembering(error instanceof ChangedElsewhere ? ELSEWHERE : NO_ROOM);
  }
}

export function remember(portfolio: Portfolio): void {
  if (useRemember.getState().unreadable) {
    tellProblem(
      'This device already holds a project that cannot be opened. Download or forget it first, so that it is not overwritten.',
    );
    return;
  }
  useRemember.setState({ kept: new WeakSet([portfolio]) });
  writing = writing.then(() => write(true));
}

export async function forget(): Promise<void> {
  useRemember.setState({ kept: null });
  try {
    await writing;
    await del(KEY);
    forgetMappings();
    useRemember.setState({ unreadable: null });
    markOnDevice(null);
    tabs.postMessage(null);
    tell('This device no longer holds a project or a mapping.');
  } catch {
    tellProblem(
      "This browser's storage is blocked, so nothing could be removed. Clear the site's data in the browser's settings.",
    );
  }
}

/** Opens what this device remembers, and from then on keeps it up to date. */
export async function resume(): Promise<void> {
  const writeSoon = () => {
    clearTimeout(timer);
    if (useRemember.getState().kept) timer = setTimeout(() => void (writing = writing.then(() => write(false))), 150);
  };
  useProjectStore.subscribe(({ project }, { project: before }) => {
    const { kept } = useRemember.getState();
    if (!project || project === before || !kept) return;
    if (before && kept.has(before.portfolio) && !kept.has(project.portfolio)) {
      // A new workbook takes over, and holds the edits while they are on offer.
      if (successors.has(project.portfolio)) useRemember.setState({ kept: kept.add(project.portfolio) });
      else tell(`This device still remembers ${before.origin.fileName}. Tick Remember on this device to replace it.`);
    }
    writeSoon();
  });
  const check = () => void (writing = writing.then(noticeOtherTabs));
  tabs.addEventListener('message', check);
  // A tab that was frozen may have missed the message.
  window.addEventListener('focus', check);
  try {
    stored = await get<string>(KEY);
  } catch {
    // Blocked storage holds nothing, and is only news to someone who asks to be remembered.
    return;
  }
  if (stored === undefined || useOpening.getState().progress) return;
  const opening = await readUpload(newUpload(new File([stored], 'the remembered project')));
  if (opening?.project && !useProjectStore.getState().project) {
    accept(opening, null);
    markOnDevice(opening.project);
    useRemember.setState({ kept: new WeakSet([opening.project.portfolio]) });
  } else if (opening && !opening.project) {
    useRemember.setState({ unreadable: { text: stored, reason: opening.faults[0].message } });
  }
}
