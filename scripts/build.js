import './install.js';

// Imported late, since the line above may only just have installed it.
const { build } = await import('vite');

// Silent on standard output, which `npm pack` keeps for the tarball's name.
await build({ logLevel: 'error' });
await build({ logLevel: 'error', configFile: 'vite.node.config.ts' });
