import { CrudRepository } from '@vernal/starter-data';
import {
  DeleteMapping,
  GetMapping,
  PathVariable,
  PostMapping,
  PutMapping,
  RequestBody,
  ResponseStatus,
  ResponseStatusError,
  RestController,
} from '@vernal/starter-web';
import { z } from 'zod';

const Draft = z.object({ title: z.string().trim().min(1).max(1000) });
const Note = z.object({ id: z.int(), ...Draft.shape });
type Draft = z.infer<typeof Draft>;
type Note = z.infer<typeof Note>;

export class NoteRepository extends CrudRepository({ table: 'notes', schema: Note }) {}

@RestController('/notes')
export class NoteController {
  constructor(private readonly notes: NoteRepository) {}

  @GetMapping()
  list(): Promise<Note[]> {
    return this.notes.findAll();
  }

  @PostMapping()
  @ResponseStatus(201)
  create(@RequestBody(Draft) draft: Draft): Promise<Note> {
    return this.notes.insert(draft);
  }

  @GetMapping('/{id}')
  async get(@PathVariable('id') id: number): Promise<Note> {
    return (await this.notes.findById(id)) ?? notFound(id);
  }

  @PutMapping('/{id}')
  async replace(@PathVariable('id') id: number, @RequestBody(Draft) draft: Draft): Promise<Note> {
    return (await this.notes.update(id, draft)) ?? notFound(id);
  }

  @DeleteMapping('/{id}')
  @ResponseStatus(204)
  async remove(@PathVariable('id') id: number): Promise<void> {
    if (!(await this.notes.deleteById(id))) notFound(id);
  }
}

function notFound(id: number): never {
  throw new ResponseStatusError(404, `There is no note ${id}.`);
}
