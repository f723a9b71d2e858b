import { chmodSync, writeFileSync } from 'node:fs';
import './install.js';
import { licences } from './licences.js';

// Imported late, since install.js may only just have installed them.
const { build } = await import('vite');
const { singleFile } = await import('./single-file.js');

const { plugin, text } = licences();
// Silent on standard output, which `npm pack` keeps for the tarball's name.
await build({ logLevel: 'error', plugins: [plugin()], worker: { plugins: () => [plugin()] } });
await build({ logLevel: 'error', configFile: 'vite.node.config.ts', plugins: [plugin()] });
// `npm install --global .` links to this file, and makes it executable only once.
chmodSync('dist-cli/main.js', 0o755);
writeFileSync('dist/licenses.md', text());
writeFileSync('dist/nii-planner.html', await singleFile(text()));
