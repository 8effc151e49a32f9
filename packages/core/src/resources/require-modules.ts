import { createRequire } from 'node:module';
import { setImmediate as nextTurn } from 'node:timers/promises';

// For each `import()`, Node reads every file through the thread pool and walks the whole graph below it again.
// `require` loads the same ES module in a quarter less time, but it cannot always stand in.

/** What `require` throws for a module that only `import()` can load. */
const NEEDS_IMPORT = /^ERR_(REQUIRE_|INTERNAL_ASSERTION)/;
const OPEN_READ = /^(FSReqPromise|CloseReq|FileHandleCloseReq)$/;

const require = createRequire(import.meta.url);

/** Whether requiring ES modules would do just what importing them does. The answer holds until the next `await`. */
export async function canRequireModules(): Promise<boolean> {
  if (!process.features.require_module || hasCompilerHooks() || mayHaveImportHooks()) return false;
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
    if (!NEEDS_IMPORT.test(String((error as NodeJS.ErrnoException | undefined)?.code))) throw error;
    return false;
  }
}

/** A compiler that hooks `require` would turn an ES module into CommonJS, a second copy of the imported one. */
function hasCompilerHooks(): boolean {
  // oxlint-disable-next-line typescript/no-deprecated -- nothing else shows these hooks.
  return !/^\.js,\.json,\.node(,\.mjs)?$/.test(Object.keys(require.extensions ?? {}).join());
}

/** `require` passes over the hooks of `module.register()`, which tracers use. In doubt, there are some. */
function mayHaveImportHooks(): boolean {
  const loaded = (process as { moduleLoadList?: string[] }).moduleLoadList ?? [];
  const has = (name: string): boolean => loaded.includes(`NativeModule internal/modules/esm/${name}`);
  return has('hooks') || !has('loader');
}
