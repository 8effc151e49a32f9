import type { FastifyInstance, FastifyRequest } from 'fastify';
import { ResponseStatusError } from '../errors/response-status-error.js';
import { isDeeperThan } from './json-depth.js';

export type JsonParser = (
  request: FastifyRequest,
  text: string,
  done: (error: Error | null, value?: unknown) => void,
) => void;

/** Fastify's parser, which refuses `__proto__`, with a limit on depth. An empty text is no value. */
export function createJsonParser(app: FastifyInstance, maxDepth: number): JsonParser {
  const parse = app.getDefaultJsonParser('error', 'error') as JsonParser;
  return (request, text, done) => {
    if (text === '') done(null, undefined);
    else if (isDeeperThan(text, maxDepth))
      done(new ResponseStatusError(400, `The JSON nests deeper than ${maxDepth} levels.`));
    else parse(request, text, done);
  };
}
