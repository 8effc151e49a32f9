import { CrudRepository } from '@vernal/starter-data';
import { z } from 'zod';

export const Note = z.object({ id: z.int(), title: z.string().min(1) });
export type Note = z.infer<typeof Note>;

export class NoteRepository extends CrudRepository({ table: 'notes', schema: Note, finders: ['findByTitle'] }) {}
