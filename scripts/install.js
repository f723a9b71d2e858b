import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/** @param {string} path */
const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {});

const { devDependencies } = readJson('package.json');

const isMissing = Object.entries(devDependencies).some(
  ([name, wanted]) => readJson(`node_modules/${name}/package.json`).version !== String(wanted).split('@').at(-1),
);

// The flags undo what an outer `npm install --global` or `npm pack --dry-run` passes down through the environment.
if (isMissing) {
  execSync('npm ci --include=dev --ignore-scripts --global=false --location=project --dry-run=false --prefix .', {
    stdio: ['ignore', 2, 2],
  });
}
