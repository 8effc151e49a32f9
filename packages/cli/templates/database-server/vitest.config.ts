import { vernal } from '@vernal/test/vitest';
import { defineConfig } from 'vitest/config';

// The default is the test database in compose.yaml.
const DATABASE_URL = process.env.DATABASE_URL ?? '__testUrl__';

export default defineConfig({ plugins: [vernal()], test: { env: { DATABASE_URL } } });
