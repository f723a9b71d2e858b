import type { CellValue } from '../portfolio/portfolio';

/** A number may carry an Excel format. */
export type OutputCell = string | number | null | { value: number | null; format: string | undefined };

export interface OutputSheet {
  name: string;
  rows: OutputCell[][];
  /** Indexes of the rows in bold. Default: the first. */
  headings?: number[];
  /** In characters; the last serves for the columns after it. */
  widths?: number[];
  /** Whether long text wraps. */
  wraps?: boolean;
  /** From this column on, text is set to the right, like the figures beside it. */
  figuresFrom?: number;
  /** Set to keep the first row, and this many columns, in view. */
  frozenColumns?: number;
  /** For a sheet that is to be filled in: each column's note, its format all the way down, and its drop-down list. */
  columns?: { note: string; /** As a formula: a quoted list, or a range. */ choices?: string }[];
}

/** A sheet that the reader takes. */
export interface InputSheet {
  name: string;
  rows: CellValue[][];
}
