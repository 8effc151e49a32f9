import { vernal } from '@vernal/test/vitest';
import { defineConfig } from 'vitest/config';

export default defineConfig({ plugins: [vernal()] });
