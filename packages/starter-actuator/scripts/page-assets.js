// Bundles browser/ into the module "virtual:page-assets", so that rendering the page reads no file.
import { readFileSync } from 'node:fs';
import { build } from 'rolldown';

const ID = 'virtual:page-assets';

export function pageAssets() {
  return {
    name: 'page-assets',
    resolveId: (id) => (id === ID ? `\0${ID}` : null),
    async load(id) {
      if (id !== `\0${ID}`) return null;
      const output = { format: 'iife', minify: true, comments: false };
      const [chunk] = (await build({ input: 'browser/main.ts', platform: 'browser', write: false, output })).output;
      // The minifier leaves a null in a string as it is, and an HTML parser would replace it.
      const script = `${licencesOf(chunk.moduleIds)}\n${chunk.code.replaceAll('\0', '\\x00')}`;
      const style = ['page', 'graph', 'panel', 'lists'].map((name) => read(`browser/styles/${name}.css`)).join('\n');
      if (/<(\/script|\/style|!--)/i.test(script + style))
        this.error('An asset holds text that would end its element.');
      return `export const script = ${JSON.stringify(script)};\nexport const style = ${JSON.stringify(style)};`;
    },
  };
}

/** Every copy of the page holds these libraries, so it must hold their licences too. */
function licencesOf(moduleIds) {
  const library = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/;
  const folders = new Set(moduleIds.flatMap((id) => library.exec(id.replaceAll('\\', '/'))?.[0] ?? []));
  const texts = [...folders].map(
    (folder) => `${JSON.parse(read(`${folder}/package.json`)).name}\n${read(`${folder}/LICENSE`)}`,
  );
  return `/*!\n${texts.sort().join('\n')}*/`;
}

/** A browser hashes an inline element after it has normalised its line ends. */
function read(file) {
  return readFileSync(file, 'utf8').replace(/\r\n?/g, '\n');
}
