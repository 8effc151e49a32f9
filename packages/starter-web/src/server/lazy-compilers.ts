import type { FastifyInstance, FastifyServerOptions } from 'fastify';
import { loadThroughFastify } from '../support/load.js';

type SchemaController = NonNullable<FastifyServerOptions['schemaController']>;

/**
 * Fastify loads Ajv and its serializer as it is created, which takes about as long as loading Fastify itself. Controllers
 * use zod, so only a plugin's route with a JSON schema needs them. These are not functions, because Fastify would take
 * those for compilers of the user's and stop lower-casing the names in header schemas.
 */
export const PLACEHOLDER_COMPILERS = {
  compilersFactory: { buildValidator: true, buildSerializer: true },
} as unknown as SchemaController;

/** Replaces the placeholders with Fastify's usual compilers, loaded when a route first needs them. */
export function loadCompilersOnDemand(app: FastifyInstance): void {
  const compilersFactory = {
    buildValidator: onDemand('@fastify/ajv-compiler'),
    buildSerializer: onDemand('@fastify/fast-json-stringify-compiler'),
  };
  app.setSchemaController({ compilersFactory } as Parameters<FastifyInstance['setSchemaController']>[0]);
}

function onDemand(library: string): (...args: unknown[]) => unknown {
  type Build = (...args: unknown[]) => unknown;
  let build: Build | undefined;
  return (...args) => (build ??= (loadThroughFastify(library) as () => Build)())(...args);
}
