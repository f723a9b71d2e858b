export const startSolver = (): Worker => new Worker(new URL('./solver.worker.ts', import.meta.url), { type: 'module' });

export const startWorkbook = (): Worker =>
  new Worker(new URL('./workbook.worker.ts', import.meta.url), { type: 'module' });
