import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const COMMANDS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'microsoft-edge'];

const INSTALLED = [
  ...(process.env.PATH ?? '').split(delimiter).flatMap((folder) => COMMANDS.map((command) => join(folder, command))),
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
  join(process.env.PROGRAMFILES ?? '', 'Google/Chrome/Application/chrome.exe'),
  join(process.env['PROGRAMFILES(X86)'] ?? '', 'Microsoft/Edge/Application/msedge.exe'),
];

const HAS_PACKAGED = process.platform === 'linux' && process.arch === 'x64';

/**
 * How to start the browser for tests and benchmarks. With none to be had, it fails rather than skips.
 * The packaged one is only a shell around the page: it starts sooner, but a benchmark should time what users have.
 */
export async function launchOptions({ prefersPackaged = false } = {}) {
  const installed = prefersPackaged && HAS_PACKAGED ? [] : [...INSTALLED, chromium.executablePath()];
  let executablePath = process.env.CHROMIUM_PATH ?? installed.find((path) => existsSync(path));
  if (!executablePath && HAS_PACKAGED) {
    executablePath = await (await import('@sparticuz/chromium')).default.executablePath();
  }
  if (!executablePath)
    throw new Error(
      'No browser found. Install Chrome or Edge, set CHROMIUM_PATH, or run: npx playwright install chromium',
    );
  return {
    executablePath,
    args: ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'],
  };
}
