import { findChromium } from './browser.js';

/** Vitest's global setup. It says that the browser tests are left out, or fails if `.ci/run` requires them. */
export default function reportMissingBrowser(): () => void {
  if (findChromium()) return () => {};
  const message =
    'Chromium is not installed, so the tests that need a browser are left out. Install it, or set CHROMIUM_PATH.';
  if (process.env['VERNAL_REQUIRE_SERVERS']) throw new Error(message);
  return () => console.warn(message);
}
