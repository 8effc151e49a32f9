import { SpringBootTest } from '@vernal/test';
import { expect } from 'vitest';
import { App } from '../src/app.js';

const it = SpringBootTest(App);

it('greets a known caller', async ({ client }) => {
  const response = await client.withUser({ name: 'reader' }).get('/?name=reader');
  expect(response.body).toEqual({ message: 'Hello, reader!' });
});

it('refuses an unknown caller', async ({ client }) => {
  expect((await client.get('/')).status).toBe(401);
});
