import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Page } from 'playwright-core';
import type { TestContext } from 'vitest';

/** The Chromium named by `CHROMIUM_PATH`, or else the first on the `PATH`. */
export function findChromium(): string | undefined {
  const { CHROMIUM_PATH, PATH = '' } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  );
  return (CHROMIUM_PATH ? [CHROMIUM_PATH] : onPath).find((path) => existsSync(path));
}

/** A page in a real browser, which closes with the test. Without a browser, the test is skipped. */
export async function openPage(test: Pick<TestContext, 'skip' | 'onTestFinished'>): Promise<Page> {
  const executablePath = findChromium();
  if (!executablePath) return test.skip('Chromium is not installed');
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({ executablePath });
  test.onTestFinished(() => browser.close());
  return browser.newPage();
}
