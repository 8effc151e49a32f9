import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { z } from 'zod';

let loaded: typeof z | undefined;

/** Loads zod on first need, so that an application with no schema never pays for it. */
export function loadZod(): typeof z {
  if (loaded) return loaded;
  const require = createRequire(import.meta.url);
  try {
    // The ES module build is the one that the caller has imported already, so this costs nothing.
    const { module } = require('zod/package.json') as { module: string };
    loaded = require(join(dirname(require.resolve('zod/package.json')), module)) as typeof z;
  } catch {
    // Not every Node can require an ES module. Schemas from the two builds work together.
    loaded = require('zod') as typeof z;
  }
  return loaded;
}
