// The single file's stand-in for start.ts: a page on disk can load no other file.
import SolverWorker from './solver.worker?worker&inline';
import WorkbookWorker from './workbook.worker?worker&inline';

export const startSolver = (): Worker => new SolverWorker();

export const startWorkbook = (): Worker => new WorkbookWorker();
