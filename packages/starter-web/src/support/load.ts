import { createRequire } from 'node:module';

interface Libraries {
  '@exodus/bytes/encoding.js': typeof import('@exodus/bytes/encoding.js');
  '@fastify/busboy': typeof import('@fastify/busboy');
  '@fastify/compress': typeof import('@fastify/compress').default;
  '@fastify/cors': typeof import('@fastify/cors').default;
  '@fastify/send': typeof import('@fastify/send');
  cookie: typeof import('cookie');
  'fast-json-stringify': typeof import('fast-json-stringify');
  fastify: typeof import('fastify');
  'node:http': typeof import('node:http');
  'node:tls': typeof import('node:tls');
}

const require = createRequire(import.meta.url);
const loaded: Partial<Libraries> = {};

/** Loads a library when it is first needed, so that importing this package loads none of them. */
export function load<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  return (loaded[name] ??= require(name) as Libraries[Name]);
}

/** Loads a library that Fastify depends on, in the version that Fastify would load. */
export function loadThroughFastify(name: string): unknown {
  return createRequire(require.resolve('fastify'))(name);
}
