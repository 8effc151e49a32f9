import { createRequire } from 'node:module';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

// For each `import()`, Node reads every file through the thread pool and walks the whole graph below it again.
// `require` loads the same ES module in a quarter less time, but it cannot always stand in.

/** What `require` throws for a module that only `import()` can load. */
const NEEDS_IMPORT = /^ERR_(REQUIRE_|INTERNAL_ASSERTION)/;
/** By major version, the first minor one known to get cycles and failures right. */
const SOUND_FROM: Readonly<Record<number, number>> = { 20: 20, 22: 24, 24: 11 };
const OPEN_READ = /^(FSReqPromise|CloseReq|FileHandleCloseReq)$/;

const PRELOAD = /(?:^|\s)"?(?:-r|--require|--import|--loader|--experimental-loader)\b/;

const require = createRequire(import.meta.url);
let hasFailed = false;

/** Whether requiring ES modules would do just what importing them does. The answer holds until the next `await`. */
export async function canRequireModules(): Promise<boolean> {
  if (!process.features.require_module || !isSoundVersion() || hasFailed) return false;
  if (hasPreloads() || hasCompilerHooks() || mayHaveImportHooks()) return false;
  // On Node 20, `require` cannot join an import that is still reading its files. Between turns, such a one has a request open.
  await nextTurn();
  return !process.getActiveResourcesInfo().some((resource) => OPEN_READ.test(resource));
}

/** Runs a module, or returns false if it has to be imported, as when there is a top-level `await` in or below it. */
export function tryToRequire(file: string): boolean {
  try {
    require(file);
    return true;
  } catch (error) {
    hasFailed = true;
    if (!NEEDS_IMPORT.test(String((error as NodeJS.ErrnoException | undefined)?.code))) throw error;
    return false;
  }
}

/** Some versions of Node take a module that failed under `require` for loaded, except in a static `import` of it. */
export async function rethrowEarlierFailure(file: string): Promise<void> {
  if (!hasFailed) return;
  const statement = `import ${JSON.stringify(pathToFileURL(file).href)};`;
  await import(`data:text/javascript,${encodeURIComponent(statement)}`);
}

function isSoundVersion(): boolean {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  return major >= 26 || minor >= (SOUND_FROM[major] ?? Infinity);
}

/** A preloaded tool may have called `module.registerHooks()`, which leaves no other trace. */
function hasPreloads(): boolean {
  return PRELOAD.test([...process.execArgv, process.env.NODE_OPTIONS].join(' '));
}

/** A compiler that hooks `require` would turn an ES module into CommonJS, a second copy of the imported one. */
function hasCompilerHooks(): boolean {
  // oxlint-disable-next-line typescript/no-deprecated -- nothing else shows these hooks.
  return Object.keys(require.extensions ?? {}).join() !== '.js,.json,.node';
}

/** `require` passes over the hooks of `module.register()`, which tracers use. In doubt, there are some. */
function mayHaveImportHooks(): boolean {
  const loaded = (process as { moduleLoadList?: string[] }).moduleLoadList ?? [];
  const has = (name: string): boolean => loaded.includes(`NativeModule internal/modules/esm/${name}`);
  return has('hooks') || !has('loader');
}
