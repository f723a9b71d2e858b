import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/browser.js';

const PORT = process.env.E2E_PORT ?? '4317';
/** Under a sub-path, as a bank's intranet would serve it. */
const BASE = '/tools/nii-planner/';

const browser = await launchOptions({ prefersPackaged: true });
/** A full Chrome loads pages of its own for each window's toolbar, which took about two seconds a test. */
const TOOLBAR =
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI,InitialWebUI,WebUIReloadButton';
/** The flag replaces Playwright's own, so these repeat the ones that matter here. */
const AS_PLAYWRIGHT =
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,MediaRouter,OptimizationHints,PaintHolding';

/** A page lives for seconds, too few to repay its best compiler or a collector with threads of its own. */
const SHORT_LIVED = '--js-flags=--no-turbofan --single-threaded-gc';

export default defineConfig({
  testDir: 'e2e',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  workers: 2,
  fullyParallel: true,
  forbidOnly: true,
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${PORT}${BASE}`,
    viewport: { width: 1366, height: 768 },
    locale: 'en-GB',
    // It copies the whole app for every new page, so only the tests of keeping and serving ask for it.
    serviceWorkers: 'block',
    launchOptions: {
      ...browser,
      args: [...browser.args, '--disable-gpu', SHORT_LIVED, `--disable-features=${TOOLBAR},${AS_PLAYWRIGHT}`],
    },
  },
  webServer: {
    command: `npx vite preview --host 127.0.0.1 --port ${PORT} --strictPort --base ${BASE}`,
    url: `http://127.0.0.1:${PORT}${BASE}`,
  },
});
