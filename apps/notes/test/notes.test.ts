import { AuditTrail } from '@example/audit-starter';
import { SpringBootTest } from '@vernal/test';
import { expect } from 'vitest';
import { App } from '../src/app.js';

const it = SpringBootTest(App, { properties: { 'spring.datasource.url': 'sqlite::memory:' }, transactional: true });

it('creates, lists, reads, replaces and deletes a note', async ({ client }) => {
  const created = await client.post('/notes', { title: 'Milk' });
  expect(created).toMatchObject({ status: 201, body: { id: expect.any(Number), title: 'Milk' } });
  const { id } = created.body;
  expect((await client.get('/notes')).body).toEqual([{ id, title: 'Milk' }]);
  expect((await client.put(`/notes/${id}`, { title: "Tea'); --" })).status).toBe(200);
  expect((await client.get(`/notes/${id}`)).body).toEqual({ id, title: "Tea'); --" });
  expect((await client.delete(`/notes/${id}`)).status).toBe(204);
  expect((await client.get('/notes')).body).toEqual([]);
});

it.for([{}, { title: ' ' }, { title: 5 }])('refuses %j with 400', async (draft, { client }) => {
  expect(await client.post('/notes', draft)).toMatchObject({ status: 400, body: { errors: [{ field: 'title' }] } });
});

it('answers 404 for an unknown id', async ({ client }) => {
  const answers = [
    await client.get('/notes/7'),
    await client.put('/notes/7', { title: 'Milk' }),
    await client.delete('/notes/7'),
  ];
  expect(answers.map(({ status }) => status)).toEqual([404, 404, 404]);
});

it("has the audit starter's bean, only because it depends on that starter", ({ context }) => {
  expect(context.getBeanNamesForType(AuditTrail)).toEqual(['auditTrail']);
});
