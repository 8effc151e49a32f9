import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { PAGES, table, tokensOf, withGenerated } from '../support/markdown.js';
import { PACKAGES, read, REPOSITORY, sourcesOf } from '../support/workspace.js';

const INDEX = join('docs', 'errors.md');
const ENVIRONMENT_VARIABLES = ['VERNAL_PROBE'];

/** Each code is explained on the page of its topic, in the table under "Errors". */
const documented = PAGES.filter((page) => page.startsWith('docs') && page !== INDEX).flatMap((page) => {
  const markdown = read(REPOSITORY, page);
  const topic = `[${tokensOf(markdown, 'heading')[0]!.text}](${basename(page)})`;
  const section = markdown.split(/^## /m).find((text) => text.startsWith('Errors\n')) ?? '';
  return tokensOf(section, 'table')
    .flatMap(({ rows }) => rows)
    .flatMap(([codes, text]) =>
      [...codes!.text.matchAll(/VERNAL_\w+/g)].map(([code]) => ({ code, text: text!.text, topic, page })),
    );
});

it('explains every code in the source, and no other', () => {
  const literals = PACKAGES.flatMap(sourcesOf).flatMap((file) => read(file).match(/(?<=')VERNAL_\w+(?=')/g) ?? []);
  const inSource = new Set(literals.filter((code) => !ENVIRONMENT_VARIABLES.includes(code)));
  expect([...new Set(documented.map(({ code }) => code))].sort()).toEqual([...inSource].sort());
});

it('lists them all in docs/errors.md (`npm run generate` refreshes it)', async () => {
  const rows = documented
    .toSorted((a, b) => a.code.localeCompare(b.code, 'en'))
    .map(({ code, text, topic, page }) => [`\`${code}\``, text.replaceAll('](#', `](${basename(page)}#`), topic]);
  const page = withGenerated(read(REPOSITORY, INDEX), table(['Code', 'Cause and fix', 'Topic'], rows));
  await expect(page).toMatchFileSnapshot(join(REPOSITORY, INDEX));
});
