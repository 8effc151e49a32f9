import { writeFileSync } from 'node:fs';
import type { ApplicationInspection } from '@vernal/boot';
import { YES } from '../terminal/text.js';

/** Writes the actuator's page, which is bundled into this package so that an application need not have the actuator. */
export async function writePage(inspection: ApplicationInspection, file: string): Promise<string> {
  const { renderPage } = await import('@vernal/starter-actuator/page');
  writeFileSync(file, renderPage(inspection));
  return `${YES} Wrote ${file}. Open it in a browser.`;
}
