import { SpringBootTest } from '@vernal/test';
import { expect } from 'vitest';
import { App } from '../src/app.js';
import { Greeter } from '../src/greeter.js';

const it = SpringBootTest(App, { properties: { 'greeting.salutation': 'Welcome' } });

it('greets with the configured word', ({ context }) => {
  expect(context.getBean(Greeter).greet('world')).toBe('Welcome, world!');
});
