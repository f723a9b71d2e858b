// The single file's stand-in for start.ts: a page on disk can load no other file.

const inlined = import.meta.glob<new () => Worker>('./*.worker.ts', {
  query: '?worker&inline',
  import: 'default',
  eager: true,
});

export const startSolver = (): Worker => new inlined['./solver.worker.ts']();

export const startWorkbook = (): Worker => new inlined['./workbook.worker.ts']();
