import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { build } from 'vite';
import { solverKernel } from './kernel.js';

/** @param {string} text */
const hashOf = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/**
 * The solver is told where its WebAssembly is, so its own default would only put those megabytes in twice.
 * @type {import('vite').Plugin}
 */
const withoutDefaultWasm = {
  name: 'without-default-wasm',
  enforce: 'pre',
  transform: (code, id) =>
    id.includes('/highs/') ? code.replace('new URL("highs.wasm",import.meta.url).href', '""') : null,
};

/**
 * The whole app as one page, under a policy that names no origin at all.
 * @param {string} notices
 */
export async function singleFile(notices) {
  const result = await build({
    configFile: false,
    logLevel: 'error',
    mode: 'single-file',
    publicDir: false,
    plugins: [react()],
    resolve: { alias: [{ find: /^\.\/start$/, replacement: './start.inline' }] },
    // A page on disk may not start a module worker from a blob.
    worker: { format: 'iife', plugins: () => [withoutDefaultWasm, solverKernel()] },
    build: {
      write: false,
      assetsInlineLimit: Infinity,
      cssCodeSplit: false,
      modulePreload: false,
      rolldownOptions: { input: 'src/ui/main.tsx', output: { format: 'iife' } },
    },
  });
  if (!('output' in result)) throw new Error('The single file was built as several.');
  const { output } = result;
  const style = output
    .map((file) => (file.type === 'asset' && file.fileName.endsWith('.css') ? String(file.source) : ''))
    .join('');
  // HTML would end the script at such a tag, and would change a raw line ending or NUL and with it the hash.
  const script = output[0].code
    .replace(/<(?=\/script|!--)/gi, '\\x3c')
    .replaceAll('\r\n', '\n')
    .replaceAll('\0', '\\x00');
  const policy = `default-src 'none'; script-src ${hashOf(script)} 'wasm-unsafe-eval'; worker-src blob:; style-src ${hashOf(style)}; font-src data:; img-src data:; connect-src data:; base-uri 'none'; form-action 'none'`;
  return readFileSync('index.html', 'utf8')
    .replace('/icon.svg', `data:image/svg+xml;base64,${readFileSync('public/icon.svg', 'base64')}`)
    .replace(
      '<title>',
      () => `<meta http-equiv="Content-Security-Policy" content="${policy}" /><style>${style}</style><title>`,
    )
    .replace(
      /<script type="module".*<\/script>/,
      () =>
        `<pre id="licences" hidden>${notices.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</pre><script>${script}</script>`,
    );
}
