import { defineConfig } from 'vitest/config';

// These tests install from the registry, and packing rewrites every `dist`, so they run apart from all others.
export default defineConfig({
  root: import.meta.dirname,
  test: {
    globalSetup: ['support/pack.ts'],
    exclude: ['**/node_modules/**', '**/fixtures/**'],
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
