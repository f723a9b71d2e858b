import { defineConfig } from 'vite';

/** The command line, or with `--mode bench` the benchmark. Libraries are bundled, but for the solver and its wasm. */
export default defineConfig(({ mode }) => ({
  publicDir: false,
  build: {
    ssr: mode === 'bench' ? 'src/bench/main.ts' : 'src/cli/main.ts',
    outDir: mode === 'bench' ? 'dist-bench' : 'dist-cli',
    target: 'node20',
    license: { fileName: 'licenses.md' },
  },
  ssr: { noExternal: true, external: ['highs', '@playwright/test', '@sparticuz/chromium'] },
}));
