import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vitest/config';

/** The first test of a file also compiles and starts the application, which vitest's five seconds do not allow for. */
const TIMEOUT = 30_000;

/** Makes decorators, component scanning and `SpringBootTest` work under vitest: `plugins: [vernal()]`. */
export function vernal(): Plugin {
  return {
    name: 'vernal',
    config: ({ test }) => ({
      oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
      test: {
        setupFiles: [fileURLToPath(new URL('vitest-setup.js', import.meta.url))],
        testTimeout: test?.testTimeout ?? TIMEOUT,
        hookTimeout: test?.hookTimeout ?? TIMEOUT,
      },
    }),
  };
}
