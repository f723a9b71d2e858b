import type { IsoDate } from '../base/calendar';
import type { Line, Side } from '../portfolio/portfolio';
import type { Settings } from './settings';

/** A plan with its figures as they stood, so that no later edit or release can change what was promised. */
export interface ApprovedPlan extends Pick<Settings, 'currency' | 'unit'> {
  /** Its configuration, as named on screen. */
  name: string;
  fileName: string;
  asOf: IsoDate;
  /** False for a plan that was merely on screen when the next balance sheet was opened. */
  isApproved: boolean;
  /** By month: the closing balance, and the annual rate on the mean balance. */
  rows: { id: string; side: Side; line: Line; balances: number[]; rates: number[] }[];
}

/** Others beside the newest: the one that is still being reviewed, and a later one if an earlier month is open again. */
const KEPT = 2;

/** In place of any of the same date, and the latest last. A plan that only stood in goes before an approved one. */
export function withApproved(plans: ApprovedPlan[] = [], plan: ApprovedPlan): ApprovedPlan[] {
  const others = plans.filter(({ asOf, isApproved }) => asOf < plan.asOf || (asOf > plan.asOf && isApproved));
  const kept = others.toSorted((a, b) => Number(a.isApproved) - Number(b.isApproved)).slice(-KEPT);
  return [...kept, plan].toSorted((a, b) => a.asOf.localeCompare(b.asOf));
}
