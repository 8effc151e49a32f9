// The suite once more, with every request going to what `vernal build` makes of Conduit.
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { buildSample, portraitOf, temporaryFolder } from '../../../test/support/built.js';
import { sendRequestsTo } from './conduit.js';

const PROJECT = join(import.meta.dirname, '..');
const folder = temporaryFolder();
const built = await buildSample(PROJECT, folder);

it.each([
  [[]],
  [['--spring.autoconfigure.exclude=@vernal/starter-web#CorsAutoConfiguration', '--spring.cache.type=none']],
])('is the same application when it is built, given %j', async (args) => {
  const all = [...args, '--spring.datasource.url=sqlite::memory:', '--management.endpoints.web.exposure.include=*'];
  const scanned = await portraitOf(join(PROJECT, 'dist/app.js'), folder, ...all);
  expect(scanned.responses['/actuator/beans']).toContain('src/articles/article-service.ts:');
  expect(await portraitOf(built, folder, ...all)).toEqual(scanned);
});

// The tests of lists count the queries of their own process, so they cannot be among these.
describe('built', async () => {
  sendRequestsTo(built);
  await import('./actuator.test.js');
  await import('./articles.test.js');
  await import('./users.test.js');
});
