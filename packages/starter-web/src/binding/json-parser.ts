import type { FastifyInstance, FastifyRequest } from 'fastify';
import { ResponseStatusError } from '../http/response-status-error.js';
import { isDeeperThan } from './json-depth.js';

/** An empty text is no value. */
export type JsonParser = (request: FastifyRequest, text: string) => unknown;

/** Fastify's parser, which refuses `__proto__`, with a limit on depth. */
export function createJsonParser(app: FastifyInstance, maxDepth: number): JsonParser {
  const parse = app.getDefaultJsonParser('error', 'error');
  return (request, text) => {
    if (text === '') return undefined;
    if (isDeeperThan(text, maxDepth))
      throw new ResponseStatusError(400, `The JSON nests deeper than ${maxDepth} levels.`);
    let outcome: { error: Error | null; value?: unknown } | undefined;
    // It calls back at once.
    void parse(request, text, (error, value) => (outcome = { error, value }));
    if (outcome!.error) throw outcome!.error;
    return outcome!.value;
  };
}
