import { SpringBootTest } from '@vernal/test';
import { expect } from 'vitest';
import { App } from '../src/app.js';

const it = SpringBootTest(App);

it('greets the caller', async ({ client }) => {
  const response = await client.get('/?name=reader');
  expect(response.body).toEqual({ message: 'Hello, reader!' });
});
