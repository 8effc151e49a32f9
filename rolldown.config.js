// Bundles the package in the working directory, because Node loads a few large files much faster than many small ones.
import { readFileSync } from 'node:fs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const published = JSON.stringify([manifest.exports, manifest.bin, manifest['spring.factories']]);
const entries = [...published.matchAll(/\.\/dist\/([\w/-]+)\.js/g)].map(([, name]) => [name, `src/${name}.ts`]);
const installed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

export default {
  input: Object.fromEntries(entries),
  platform: 'node',
  logLevel: 'warn',
  external: (id) => installed.some((name) => id === name || id.startsWith(`${name}/`)),
  // Class names become bean names and appear in errors, so the bundler must not change them.
  output: { dir: 'dist', cleanDir: true, sourcemap: true, keepNames: true, chunkFileNames: 'chunks/[name].js' },
};
