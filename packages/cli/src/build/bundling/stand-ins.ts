// The bundle is a script, so that V8 can cache its code, and a script cannot import. These modules stand for imports.
import { createRequire } from 'node:module';
import { HOST } from '../runtime/manifest.js';

const quote = JSON.stringify;

/** Each export is a constant of its own, so that the unused ones are dropped. */
export function builtinModule(name: string): string {
  const names = Object.keys(createRequire(import.meta.url)(name) as object).filter((key) =>
    /^[a-z_$][\w$]*$/i.test(key),
  );
  return [
    `const builtin = ${HOST}.requireFrom('')(${quote(name)});`,
    'export default builtin;',
    ...names.map(
      (key) => `const _${key} = /* @__PURE__ */ Reflect.get(builtin, ${quote(key)}); export { _${key} as ${key} };`,
    ),
  ].join('\n');
}

/** The exports of a file on disk, which are known only once it has run. */
export function requiredModule(specifier: string): string {
  return `module.exports = ${HOST}.requireFrom('')(${quote(specifier)});`;
}

/** @param required The id of the {@link requiredModule} of the same file. */
export function importedModule(required: string): string {
  return [
    `export * from ${quote(required)};`,
    `const loaded = require(${quote(required)});`,
    `export default loaded?.[Symbol.toStringTag] === 'Module' ? loaded.default : loaded;`,
  ].join('\n');
}

/** An import that is not installed fails when its importer runs, as in Node. A condition may see to it that it never does. */
export function missingModule(importer: string, specifier: string): string {
  return `module.exports = ${HOST}.missing(${quote(importer)}, ${quote(specifier)});`;
}
