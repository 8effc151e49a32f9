import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vitest/config';

/** Makes decorators and component scanning work under vitest: `plugins: [vernal()]`. */
export function vernal(): Plugin {
  return {
    name: 'vernal',
    config: () => ({
      oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
      test: { setupFiles: [fileURLToPath(new URL('vitest-setup.js', import.meta.url))] },
    }),
  };
}
