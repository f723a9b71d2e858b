import type { IsoDate } from '../base/calendar';
import { memo } from '../base/memo';
import type { Answers } from '../base/doubt';
import type { Notice } from '../base/notice';
import type { BankEvent, Portfolio } from '../portfolio/portfolio';
import type { AccountEntry } from './account';
import type { ApprovedPlan } from './approved';
import type { Mapping } from './mapping';
import type { Scenario } from './scenario';

/** What becomes of a tape's contracts: `read` counts all that are in the plan, and the last two are among them. */
export const TAPE_FATES = ['read', 'zero', 'negative', 'unknown', 'past', 'no rate'] as const;
export type TapeFate = (typeof TAPE_FATES)[number];

export interface TapeReport {
  /** The file's name, or the sheet's. */
  name: string;
  counts: Record<TapeFate, { count: number; amount: number }>;
  /** For a file of its own: what to read it again with. */
  mapping?: Mapping;
}

/** Where a portfolio came from, and what reading it found. */
export interface Origin {
  fileName: string;
  /** SHA-256 of the file, where there was one. */
  hash: string | null;
  /** From 1. */
  headerRow: number;
  /** Before any merging. */
  rowsRead: number;
  /** `sheet` is given where the rows come from several. */
  leftOut: { row: number; reason: string; text: string; sheet?: string }[];
  notices: Notice[];
  tapes?: TapeReport[];
  /** Absent from projects saved before format 3. */
  account?: AccountEntry[];
}

/** The work done on an earlier file, until the analyst keeps it or lets it go. */
export interface Offer {
  fileName: string;
  /** That file's balance sheet date, from which its edits count their months. */
  asOf: IsoDate | null;
  /** That file's own, to tell what was changed in its events, and which label of a product is which. */
  events?: BankEvent[];
  otherColumns?: string[];
  scenarios: Scenario[];
  current: number;
}

/** Everything that the analyst would lose with the page. */
export interface Project {
  origin: Origin;
  portfolio: Portfolio;
  mapping: Mapping | null;
  answers?: Answers;
  scenarios: Scenario[];
  /** The index of the scenario on screen. */
  current: number;
  /** The oldest first. */
  offers: Offer[];
  /** The plans to measure later balance sheets against, the oldest first. */
  approved?: ApprovedPlan[];
}

export const PROJECT_FORMAT = 3;
export const MAPPING_FORMAT = 3;

/** A large portfolio is written out once, not for every worker or every edit that is remembered. */
export const portfolioText = memo((portfolio: Portfolio) => JSON.stringify(portfolio));

export function projectText({ portfolio, ...rest }: Project): string {
  const head = JSON.stringify({ kind: 'nii-planner project', format: PROJECT_FORMAT, ...rest });
  return `${head.slice(0, -1)},"portfolio":${portfolioText(portfolio)}}`;
}

export const mappingText = (mapping: Mapping): string =>
  JSON.stringify({ kind: 'nii-planner mapping', format: MAPPING_FORMAT, ...mapping }, null, 2);
