import { toJsonValue } from '@vernal/boot/http/support';
import type { FastifyInstance, FastifyReply, RouteOptions } from 'fastify';
import type { ZodType } from 'zod';
import { type Serializer, serializerFor } from '../schemas/serializer.js';

/** Loading the compiler takes as long as a thousand requests, so neither start-up nor a quiet route pays for it. */
export const COMPILE_AFTER = 1000;

const hooked = new WeakMap<object, boolean>();

/** Sends the bodies that a route's `response` schema has passed, through a compiled serializer once the route is busy. */
export class SchemaSerializer {
  #sent = 0;
  #compiled: Serializer | undefined;
  /** The body that is being sent. Fastify also asks for those that a hook or an exception handler sends. */
  #current: object | undefined;

  constructor(private readonly schema: ZodType) {}

  /** As the route's serializer it gives way to one that the application has set, for the server or for one reply. */
  get routeOptions(): Pick<RouteOptions, 'schema' | 'serializerCompiler'> {
    const serialize = (body: unknown): string =>
      this.#current !== undefined && body === this.#current ? this.#compiled!(body) : JSON.stringify(body);
    return { schema: { response: { '2xx': {} } }, serializerCompiler: () => serialize };
  }

  send(body: object, reply: FastifyReply): void {
    if (++this.#sent === COMPILE_AFTER && !mayChangeBodies(reply.server)) this.#compiled = serializerFor(this.schema);
    if (!this.#compiled) return void reply.send(toJsonValue(body));
    this.#current = body;
    try {
      reply.send(body);
    } finally {
      this.#current = undefined;
    }
  }
}

/** A `preSerialization` hook may add to a body what its schema lacks. Fastify shows its hooks only in this listing. */
function mayChangeBodies(app: FastifyInstance): boolean {
  if (!hooked.has(app.server))
    hooked.set(app.server, app.printRoutes({ includeHooks: true }).includes('(preSerialization)'));
  return hooked.get(app.server)!;
}
