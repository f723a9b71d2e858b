import { setLevers } from '../state/project';

/** The banner goes once it is answered, and would take the keyboard's focus with it. */
export function applyFromBanner(values: Record<string, number>): void {
  setLevers(values);
  document.querySelector('main')?.focus({ preventScroll: true });
}
