import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** These reach the app as a font, as the generated service worker and inside the solver's kernel, and not as modules. */
const UNSEEN = ['@fontsource-variable/inter', 'workbox-core', 'assemblyscript'].map((name) =>
  join('node_modules', name),
);

/** Gathers the packages in every bundle that it is added to. Vite's own list leaves the workers out. */
export function licences() {
  const folders = new Set(UNSEEN);
  /** @returns {import('vite').Plugin} */
  const plugin = () => ({
    name: 'licences',
    generateBundle(_, bundle) {
      for (const id of Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []))) {
        const folder = /^\0?(.*node_modules\/(?:@[^/]+\/)?[^/]+)\//.exec(id.replaceAll('\\', '/'))?.[1];
        if (folder) folders.add(folder);
      }
    },
  });
  const text = () =>
    `# Licences of the libraries in NII Planner\n\n${[...new Set([...folders].map(noticeOf))].toSorted((a, b) => a.localeCompare(b)).join('\n\n')}\n`;
  return { plugin, text };
}

/** @param {string} folder */
function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && /^(licen[cs]e|notice|copying|third.party)/i.test(entry.name),
  );
  return [
    `## ${name} ${version} (${license})`,
    ...files.map((file) => readFileSync(join(folder, file.name), 'utf8').trim()),
  ].join('\n\n');
}
