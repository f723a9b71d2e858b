import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

await import('./build.js');

// On `npm install --global <git URL>`, npm links its temporary clone into the global folder, unpacks the package
// through that link, and then deletes the clone. A real folder in the link's place keeps the package.
const { npm_config_global: isGlobal, npm_config_global_prefix: prefix = '' } = process.env;
const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'nii-planner');
const isTemporaryClone = /[\\/]tmp[\\/]git-clone[^\\/]*$/.test(process.cwd());
if (
  isGlobal === 'true' &&
  isTemporaryClone &&
  lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink() &&
  realpathSync(installed) === realpathSync('.')
) {
  unlinkSync(installed);
  mkdirSync(installed);
}
