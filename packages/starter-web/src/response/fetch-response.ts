import { Readable } from 'node:stream';
import type { ReadableStream as WebStream } from 'node:stream/web';
import type { FastifyReply } from 'fastify';
import { sendStream } from './streams.js';

const ABOUT_THE_CONNECTION = /^(connection|keep-alive|proxy-connection|te|trailer|transfer-encoding|upgrade)$/;
const ABOUT_THE_ENCODING = /^content-(encoding|length)$/;

/** Sends a `Response`. Fastify's own way fails for HEAD, and names an encoding that `fetch` has already undone. */
export function sendFetchResponse(response: Response, reply: FastifyReply): void {
  const isDecoded = wasDecoded(response);
  reply.code(response.status);
  for (const [name, value] of response.headers) {
    if (!ABOUT_THE_CONNECTION.test(name) && !(isDecoded && ABOUT_THE_ENCODING.test(name))) reply.header(name, value);
  }
  if (response.body) sendStream(Readable.fromWeb(response.body as WebStream), reply);
  else reply.send();
}

function wasDecoded({ type, headers }: Response): boolean {
  const encoding = headers.get('content-encoding')?.toLowerCase();
  // The type is `default` for a response that the application made itself.
  if (type === 'default' || encoding === undefined) return false;
  // With one coding that it does not know, `fetch` undoes none.
  return encoding.split(',').every((coding) => canFetchDecode(coding.trim()));
}

function canFetchDecode(coding: string): boolean {
  if (coding !== 'zstd') return ['gzip', 'x-gzip', 'deflate', 'br'].includes(coding);
  const [major = 0, minor = 0] = (process.versions.undici ?? '').split('.').map(Number);
  return major > 7 || (major === 7 && minor >= 11);
}
