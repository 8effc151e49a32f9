import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rolldown } from 'rolldown';
import { FILES } from '../runtime/manifest.js';

const START = 'module.exports = new BuiltApplication(__dirname);\nmodule.exports.startSoon();';

/** The text of `app.js`. It is CommonJS, which Node starts faster than an ES module. */
export async function launcherScript(): Promise<string> {
  const build = await rolldown({
    input: fileURLToPath(import.meta.resolve('#launcher')),
    platform: 'node',
    tsconfig: false,
    experimental: { attachDebugInfo: 'none' },
  });
  try {
    const { output } = await build.generate({ format: 'cjs', strict: true, comments: false, footer: START });
    return `// Written by "vernal build". Start the application with: node app.js\n${output[0].code}`;
  } finally {
    await build.close();
  }
}

/** A file that runs the bundled module of its path, for a worker to start from, or a library to find. */
export function programStub(path: string): string {
  const launcher = JSON.stringify(`./${posix.relative(posix.dirname(path), FILES.launcher)}`);
  const enter = `enter(${JSON.stringify(path)});\n`;
  return path.endsWith('.mjs')
    ? `import { createRequire } from 'node:module';\ncreateRequire(import.meta.url)(${launcher}).${enter}`
    : `module.exports = require(${launcher}).${enter}`;
}
