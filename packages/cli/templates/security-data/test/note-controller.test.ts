import { SpringBootTest } from '@vernal/test';
import { expect } from 'vitest';
import { App } from '../src/app.js';

const it = SpringBootTest(App, { transactional: true });

it('stores a note', async ({ client }) => {
  const writer = client.withUser({ name: 'writer' });
  expect((await writer.post('/notes', { title: 'Milk' })).status).toBe(201);
  expect((await writer.get('/notes')).body).toMatchObject([{ title: 'Milk' }]);
});

it('refuses a note with no title', async ({ client }) => {
  const writer = client.withUser({ name: 'writer' });
  expect((await writer.post('/notes', {})).status).toBe(400);
  expect((await writer.get('/notes')).body).toEqual([]);
});
