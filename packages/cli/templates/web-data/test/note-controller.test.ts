import { SpringBootTest } from '@vernal/test';
import { expect } from 'vitest';
import { App } from '../src/app.js';

const it = SpringBootTest(App, { transactional: true });

it('stores a note', async ({ client }) => {
  expect((await client.post('/notes', { title: 'Milk' })).status).toBe(201);
  expect((await client.get('/notes')).body).toMatchObject([{ title: 'Milk' }]);
});

it('refuses a note with no title', async ({ client }) => {
  expect((await client.post('/notes', {})).status).toBe(400);
  expect((await client.get('/notes')).body).toEqual([]);
});
