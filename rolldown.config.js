// Bundles the package in the working directory, because Node loads a few large files much faster than many small ones.
// A library listed only under devDependencies is bundled in, for the same reason.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const published = JSON.stringify([manifest.exports, manifest.imports, manifest.bin, manifest['spring.factories']]);
const entries = [...published.matchAll(/\.\/dist\/([\w/-]+)\.js/g)].map(([, name]) => [name, `src/${name}.ts`]);
const installed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/** The licences of bundled libraries must travel with their code. */
const licences = {
  name: 'licences',
  generateBundle(_options, bundle) {
    const modules = Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? []);
    const folders = new Set(modules.flatMap((id) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []));
    const notices = [...folders].sort().map((folder) => {
      const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
      const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
      return `${name} ${version}\n\n${readFileSync(join(folder, file), 'utf8')}`;
    });
    if (notices.length > 0)
      this.emitFile({ type: 'asset', fileName: 'BUNDLED-LICENSES.txt', source: notices.join('\n\n') });
  },
};

export default {
  plugins: [licences],
  input: Object.fromEntries(entries),
  platform: 'node',
  logLevel: 'warn',
  external: (id) => installed.some((name) => id === name || id.startsWith(`${name}/`)),
  // Class names become bean names and appear in errors, so the bundler must not change them.
  output: {
    dir: 'dist',
    cleanDir: true,
    sourcemap: true,
    comments: false,
    keepNames: true,
    chunkFileNames: 'chunks/[name].js',
  },
};
