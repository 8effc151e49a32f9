import type { OpenApi } from '@vernal/starter-web';
import { SpringBootTest } from '@vernal/test';
import { expect } from 'vitest';
import { openPage } from '../../../test/support/browser.js';
import { Conduit } from '../src/app.js';
import { newUser, publish, refusal, signUp } from './conduit.js';

const it = SpringBootTest(Conduit, {
  webEnvironment: 'random-port',
  properties: { 'spring.datasource.url': 'sqlite::memory:' },
});
const headers = { 'content-type': 'application/json' };

it("gives the server's own refusals RealWorld's body", async ({ client }) => {
  const reason = expect.any(String);
  expect(await client.post('/api/users', '{', { headers })).toMatchObject(refusal(422, reason));
  expect(await client.post('/api/users')).toMatchObject(refusal(422, reason));
  expect(await client.get('/api/articles/%00')).toMatchObject(refusal(422, reason));
  expect(await client.get('/api/nothing')).toMatchObject(refusal(401, reason));
  const { client: own } = await signUp(client);
  expect(await own.get('/api/nothing')).toMatchObject(refusal(404, reason));
  const wrongVerb = await own.delete('/api/tags');
  expect(wrongVerb).toMatchObject(refusal(405, reason));
  expect(wrongVerb.headers.get('allow')).toContain('GET');
});

it('takes a trailing slash, and a content type with no body', async ({ client }) => {
  const { client: author } = await signUp(client);
  const { slug } = await publish(author);
  expect((await client.get('/api/articles/')).body).toMatchObject({ articlesCount: 1 });
  expect((await author.post(`/api/articles/${slug}/favorite`, undefined, { headers })).status).toBe(200);
  expect((await author.delete(`/api/articles/${slug}`, { headers })).status).toBe(204);
});

it('describes itself with OpenAPI', async ({ client }) => {
  const { paths } = (await client.get<OpenApi>('/v3/api-docs')).body;
  expect(Object.values(paths).flatMap(Object.keys)).toHaveLength(19);
  expect(Object.keys(paths['/api/articles']!.post!.responses!)).toEqual(['201', '401', '422']);
  expect(paths['/api/articles']).toMatchObject({
    get: { security: [{}, { Token: [] }] },
    post: { security: [{ Token: [] }] },
  });
  expect((await client.get('/swagger-ui.html')).text).toContain('swagger-ui');
});

it('serves a page from another origin, refusals included', async ({ client, skip, onTestFinished }) => {
  const page = await openPage({ skip, onTestFinished });
  await page.goto(`${client.url.replace('127.0.0.1', 'localhost')}/api/tags`);
  const statuses = await page.evaluate(
    async ({ api, user }) => {
      const send = (method: string, path: string, body: object, token = '') =>
        fetch(api + path, {
          method,
          body: JSON.stringify({ user: body }),
          headers: { 'content-type': 'application/json', authorization: `Token ${token}` },
        });
      const signedUp = await send('POST', '/users', user);
      const { token } = ((await signedUp.json()) as { user: { token: string } }).user;
      const responses = [
        await send('PUT', '/user', { bio: 'Hi' }, token),
        await send('PUT', '/user', {}, token),
        await send('PUT', '/user', {}),
      ];
      return responses.map(({ status }) => status);
    },
    { api: `${client.url}/api`, user: newUser() },
  );
  expect(statuses).toEqual([200, 422, 401]);
});
