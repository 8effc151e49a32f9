import { VernalError } from '../support/vernal-error.js';

/** Bun answers to Node's module names, and lacks the V8 call sites by which a class's file is found. */
export function refuseUnsupportedRuntime(): void {
  const { bun } = process.versions;
  if (bun === undefined) return;
  throw new VernalError(`Vernal runs on Node.js 20.19 and later, and this is Bun ${bun}.`, {
    code: 'VERNAL_UNSUPPORTED_RUNTIME',
    facts: { runtime: 'bun', version: bun },
    fix: 'compile with tsc and start with node, as in "node dist/app.js". Bun can still install the packages.',
  });
}
