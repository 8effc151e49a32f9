import { vernal } from '@vernal/test/vitest';
import { defineConfig } from 'vitest/config';

// Tests never use the application's own DATABASE_URL, since they would migrate it. The default is in compose.yaml.
const DATABASE_URL = process.env.TEST_DATABASE_URL ?? '__testUrl__';

export default defineConfig({ plugins: [vernal()], test: { env: { DATABASE_URL } } });
