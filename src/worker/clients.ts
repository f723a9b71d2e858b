import { proxy } from 'comlink';
import type { Portfolio } from '../portfolio/portfolio';
import { portfolioText } from '../scenario/project';
import { WorkerClient } from './client';
import type { SolverApi } from './solver.worker';
import { startSolver, startWorkbook } from './start';
import type { WorkbookApi } from './workbook.worker';

export type SolverClient = WorkerClient<SolverApi>;

/** The page keeps the portfolio, so a new worker can always be given it again: as text, since cloning its rows is slow. */
export const solverClient = (portfolio: Portfolio, onProgress: (iterations: number) => void = () => {}): SolverClient =>
  new WorkerClient<SolverApi>(startSolver, (api) => api.load(portfolioText(portfolio), proxy(onProgress)));

export const workbookClient = (): WorkerClient<WorkbookApi> => new WorkerClient<WorkbookApi>(startWorkbook);
