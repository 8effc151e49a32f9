import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../../../../test/support/built.js';
import { CachedScript } from './cached-script.js';

const file = join(temporaryFolder(), 'bundle.js');

it('does not run the cache of other code of the same length', () => {
  writeFileSync(file, '"first"');
  new CachedScript(file, 'bundle.js').saveCache();
  writeFileSync(file, '"other"');
  expect(new CachedScript(file, 'bundle.js').run()).toBe('other');
});
