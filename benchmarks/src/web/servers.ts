/** Each server tells its parent its port, and then answers each message with its heap after a collection. */
export const REPORT: string = `
process.send({ port });
process.on('message', () => { gc(); process.send({ heap: process.memoryUsage().heapUsed }); });
process.on('disconnect', () => process.exit());`;

export const STARTERS: readonly string[] = ['@vernal/starter-web', '@vernal/starter-data', '@vernal/starter-actuator'];

const NEW_NOTE = `
const NewNote = z.object({
  title: z.string().min(1).max(100),
  body: z.string().max(1000),
  tags: z.array(z.string()).max(10),
});`;

const SERVICE = `
class Notes {
  async find(id: number) { return { id, title: 'Shopping', body: 'Milk, bread and tea', tags: ['home', 'food'] }; }
  async add(note: object) { return { id: 1, ...note }; }
}`;

/** An ordinary application. Its logger turns the request context on, and its starters are in {@link STARTERS}. */
function vernal(more = ''): string {
  return `
import { SpringApplication, SpringBootApplication } from '@vernal/boot';
import { Component, Lazy, Logger, Service } from '@vernal/core';
import {
  GetMapping, HandlerInterceptor, PathVariable, PostMapping, RequestBody, RequestScope, ResponseStatus, RestController,
  WebServer,
} from '@vernal/starter-web';
import { z } from 'zod';
${NEW_NOTE}
const Note = NewNote.extend({ id: z.number() });
@Service() ${SERVICE}
@RestController('/notes')
class NoteController {
  constructor(private readonly notes: Notes, private readonly logger: Logger) {}
  @GetMapping('/{id}', { response: Note })
  async get(@PathVariable('id') id: number) { return await this.notes.find(id); }
  @PostMapping('', { response: Note }) @ResponseStatus(201)
  async create(@RequestBody(NewNote) note: object) {
    this.logger.debug('Adding a note');
    return await this.notes.add(note);
  }
}
${more}
@SpringBootApplication() class App {}
const context = await SpringApplication.run(App, [
  '--server.port=0', '--server.address=127.0.0.1', '--spring.main.banner-mode=off', '--logging.level.root=warn',
  '--spring.datasource.url=sqlite::memory:',
]);
const { port } = context.getBean(WebServer);
${REPORT}`;
}

/** Everything that keeps state for a request, and so could leak. */
export const VERNAL_WITH_REQUEST_STATE: string = vernal(`
@Component() @RequestScope() class Visit { steps = 0; }
@Component()
class Counter extends HandlerInterceptor {
  constructor(@Lazy() private readonly visit: Visit) { super(); }
  preHandle() { this.visit.steps++; }
  afterCompletion() { this.visit.steps++; }
}`);

/** The same two routes, validated in each framework's fastest ordinary way. */
export const SERVERS = {
  Vernal: vernal(),

  // Compiled JSON schemas for both validation and serialization.
  Fastify: `
import Fastify from 'fastify';
${SERVICE}
const notes = new Notes();
const fields = {
  title: { type: 'string', minLength: 1, maxLength: 100 },
  body: { type: 'string', maxLength: 1000 },
  tags: { type: 'array', items: { type: 'string' }, maxItems: 10 },
};
const params = { type: 'object', properties: { id: { type: 'number' } } };
const body = { type: 'object', required: Object.keys(fields), additionalProperties: false, properties: fields };
const response = { '2xx': { type: 'object', properties: { id: { type: 'number' }, ...fields } } };
const app = Fastify();
app.get('/notes/:id', { schema: { params, response } }, async (request) => await notes.find(request.params.id));
app.post('/notes', { schema: { body, response } }, async (request, reply) => {
  request.log.debug('Adding a note');
  reply.code(201);
  return await notes.add(request.body);
});
await app.listen({ port: 0, host: '127.0.0.1' });
const { port } = app.server.address();
${REPORT}`,

  // A zod pipe, as its manual shows.
  'NestJS on Fastify': `
import 'reflect-metadata';
import { BadRequestException, Body, Controller, Get, Injectable, Module, Param, ParseIntPipe, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { z } from 'zod';
${NEW_NOTE}
const validated = {
  transform(value: unknown) {
    const result = NewNote.safeParse(value);
    if (!result.success) throw new BadRequestException(result.error.issues);
    return result.data;
  },
};
@Injectable() ${SERVICE}
@Controller('notes')
class NoteController {
  constructor(private readonly notes: Notes) {}
  @Get(':id') async get(@Param('id', ParseIntPipe) id: number) { return await this.notes.find(id); }
  @Post() async create(@Body(validated) note: object) { return await this.notes.add(note); }
}
@Module({ controllers: [NoteController], providers: [Notes] }) class AppModule {}
const app = await NestFactory.create(AppModule, new FastifyAdapter(), { logger: false });
await app.listen(0, '127.0.0.1');
const { port } = app.getHttpServer().address();
${REPORT}`,
} as const;
