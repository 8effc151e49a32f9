import { SpringBootTest } from '@vernal/test';
import { expect } from 'vitest';
import { App } from '../src/app.js';
import { NoteRepository } from '../src/note-repository.js';

const it = SpringBootTest(App, { transactional: true });

it('finds a note by its title', async ({ context }) => {
  const notes = context.getBean(NoteRepository);
  const saved = await notes.save({ title: 'Milk' });
  expect(await notes.findByTitle('Milk')).toEqual([saved]);
});
