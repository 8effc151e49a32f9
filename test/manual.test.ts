import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compile } from './support/compile.js';
import { anchorsOf, PAGES, tokensOf } from './support/markdown.js';
import { read, REPOSITORY } from './support/workspace.js';

/** A file for each example, in a folder named after its page. One that starts with `// clock.ts` gets that name. */
function examplesOf(page: string, markdown: string): [path: string, code: string][] {
  const taken = new Set<string>();
  const blocks = tokensOf(markdown, 'code').filter(({ lang }) => lang === 'ts' || lang === 'typescript');
  return blocks.map(({ text }, index) => {
    const named = /^\/\/ ([\w./-]+\.[cm]?ts)\b/.exec(text)?.[1] ?? 'example.ts';
    const name = taken.has(named) ? named.replace(/\.\w+$/, `-${index + 1}$&`) : named;
    taken.add(name);
    // Blank lines above, so that an error's line number is the page's.
    const above = markdown.slice(0, Math.max(0, markdown.indexOf(text))).replaceAll(/[^\n]/g, '');
    return [`${page}/${name}`, above + text];
  });
}

function compileExamples(examples: [string, string][]): string[] {
  const options = { skipLibCheck: true, isolatedModules: true, noUncheckedIndexedAccess: true };
  return compile('typescript', Object.fromEntries(examples), options);
}

function brokenLinks(page: string, markdown: string): string[] {
  return [...tokensOf(markdown, 'link'), ...tokensOf(markdown, 'image')]
    .map(({ href }) => href)
    .filter((href) => {
      if (/^[a-z]+:/.test(href)) return false;
      const [path, anchor] = href.split('#');
      const target = join(REPOSITORY, dirname(page), decodeURI(path!));
      if (!existsSync(target)) return true;
      return anchor !== undefined && !anchorsOf(path ? read(target) : markdown).includes(anchor);
    });
}

describe('the examples', () => {
  it('compile under strict settings', () => {
    const examples = PAGES.flatMap((page) => examplesOf(page, read(REPOSITORY, page)));
    expect(examples).not.toEqual([]);
    expect(compileExamples(examples)).toEqual([]);
  });

  it('are checked against each other, with the line of a fault', () => {
    const page = ['// a.ts\nexport const a = 1;', "import { a } from './a.js';\nconst b: string = a;"]
      .map((code) => `\`\`\`ts\n${code}\n\`\`\`\n`)
      .join('');
    expect(compileExamples(examplesOf('page.md', page))).toEqual([
      expect.stringMatching(/^page\.md\/example\.ts\(7,7\): error TS2322/),
    ]);
  });
});

describe('the links', () => {
  it('all lead somewhere', () => {
    const broken = PAGES.flatMap((page) => brokenLinks(page, read(REPOSITORY, page)).map((to) => `${page} -> ${to}`));
    expect(broken).toEqual([]);
  });

  it('are found broken when the file or the heading is missing', () => {
    const page = '## The `@Bean`\n[a](#the-bean) [b](#gone) [c](gone.md) [d](web.md#errors) [e](web.md#gone)';
    expect(brokenLinks('docs/page.md', page)).toEqual(['#gone', 'gone.md', 'web.md#gone']);
  });
});
