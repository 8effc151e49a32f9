import { availableParallelism } from 'node:os';
import { vernal } from '@vernal/test/vitest';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [vernal()],
  test: {
    include: ['{packages,apps}/*/{src,test}/**/*.test.ts', 'test/**/*.test.ts'],
    exclude: ['**/node_modules/**', '**/fixtures/**', '**/templates/**', 'test/installed/**'],
    // Node loads the built packages itself, as it does for users, so each exists once however it is reached.
    server: { deps: { external: [/\/(packages|apps)\/[^/]+\/dist\//] } },
    globalSetup: ['test/support/report-missing-servers.ts', 'test/support/report-missing-browser.ts'],
    // Many tests wait on a server or a timer, so even two cores keep two files busy.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
