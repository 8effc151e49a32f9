import * as vitest from 'vitest';
import { skipRunOnImport } from './vitest/skip-run-on-import.js';

// vitest rewrites the `import()` of a setup file, so modules that Vernal loads through it are compiled and shared.
Reflect.set(globalThis, Symbol.for('vernal.moduleLoader'), (url: string) => import(/* @vite-ignore */ url));
Reflect.set(
  globalThis,
  Symbol.for('vernal.runInterceptor'),
  skipRunOnImport(() => vitest.expect.getState().testPath),
);
// Handed over, not imported, so that the rest of the kit also works under other test runners.
Reflect.set(globalThis, Symbol.for('vernal.vitest'), vitest);
