import { mkdirSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { rolldown } from 'rolldown';
import { timeFirstResponse } from '../startup/first-response.js';

const LAUNCHER = `const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { Script } = require('node:vm');
const [file, cache] = [__dirname + '/bundle.js', __dirname + '/bundle.cache'];
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(readFileSync(file, 'utf8'), { filename: file, cachedData });
if (script.cachedDataRejected) throw new Error('The code cache was rejected.');
if (!cachedData) process.once('SIGTERM', () => process.exit(writeFileSync(cache, script.createCachedData())));
script.runInThisContext()(require, {}, file, __dirname);
`;

/**
 * Gives a peer what `vernal build` gives Vernal: one script from rolldown, with a code cache. The peer's cache is taken
 * after a real start and a request, which is more than a build may do. Returns the file to start.
 */
export async function bundlePeer(folder: string): Promise<string> {
  const build = await rolldown({
    input: join(folder, 'dist/main.js'),
    platform: 'node',
    tsconfig: false,
    logLevel: 'silent',
    optimization: { pifeForModuleWrappers: false },
    // NestJS imports packages that are optional.
    plugins: [
      {
        name: 'optional',
        async resolveId(id, importer, { kind }) {
          return isBuiltin(id) ? null : ((await this.resolve(id, importer, { kind })) ?? { id, external: true });
        },
      },
    ],
  });
  const { output } = await build.generate({
    format: 'cjs',
    codeSplitting: false,
    dynamicImportInCjs: false,
    keepNames: true,
    comments: false,
    charset: 'ascii',
  });
  await build.close();

  mkdirSync(join(folder, 'build'));
  const script = `(function (require, exports, __filename, __dirname) {\n${output[0].code}\n})`;
  writeFileSync(join(folder, 'build/bundle.js'), script);
  writeFileSync(join(folder, 'build/app.cjs'), LAUNCHER);
  await timeFirstResponse(folder, 'build/app.cjs', 'SIGTERM');
  return 'build/app.cjs';
}
