import { GetMapping, PostMapping, RequestBody, ResponseStatus, RestController } from '@vernal/starter-web';
import type { z } from 'zod';
import { Note, NoteRepository } from './note-repository.js';

const NewNote = Note.omit({ id: true });

@RestController('/notes')
export class NoteController {
  constructor(private readonly notes: NoteRepository) {}

  @GetMapping()
  list(): Promise<Note[]> {
    return this.notes.findAll();
  }

  @PostMapping()
  @ResponseStatus(201)
  create(@RequestBody(NewNote) note: z.infer<typeof NewNote>): Promise<Note> {
    return this.notes.save(note);
  }
}
