import { Readable } from 'node:stream';
import type { ReadableStream as WebStream } from 'node:stream/web';
import { type Awaitable, VernalError } from '@vernal/core';
import { essenceOf, EVENT_STREAM_TYPE, NDJSON_TYPE, toJson } from '@vernal/boot/http/support';
import type { FastifyReply } from 'fastify';
import { IterableStream } from './iterable-stream.js';
import { formatEvent, ServerSentEvent } from './server-sent-event.js';

/** Applies a route's response schema. */
export type Filter = (body: unknown) => unknown;

/** Sends async iterables, and ends the event streams among them when the server stops, since they may never end. */
export class IterableResponses {
  readonly #heartbeat: number;
  readonly #openEventStreams = new Set<IterableStream>();
  #isClosing = false;

  constructor(heartbeat: number) {
    this.#heartbeat = heartbeat;
  }

  send(items: AsyncIterable<unknown>, reply: FastifyReply, filter: Filter = (item) => item): void {
    if (!reply.hasHeader('content-type')) reply.type(EVENT_STREAM_TYPE);
    const type = essenceOf(String(reply.getHeader('content-type')));
    tieToResponse(items, reply);
    const stream = new IterableStream(items, formatterFor(type, filter));
    if (type === EVENT_STREAM_TYPE && mayHaveBody(reply)) this.#keepOpen(stream, reply);
    sendStream(stream, reply);
  }

  close(): void {
    this.#isClosing = true;
    for (const stream of this.#openEventStreams) stream.finish();
  }

  #keepOpen(stream: IterableStream, reply: FastifyReply): void {
    if (!reply.hasHeader('cache-control')) reply.header('cache-control', 'no-cache');
    // Tells nginx not to hold events back.
    reply.header('x-accel-buffering', 'no');
    // The client learns that the stream is open before the first event, however long that takes.
    reply.raw.once('pipe', () => reply.raw.flushHeaders());
    const timer = this.#heartbeat > 0 ? setInterval(() => stream.interject(':\n\n'), this.#heartbeat) : undefined;
    this.#openEventStreams.add(stream);
    stream.once('close', () => {
      clearInterval(timer);
      this.#openEventStreams.delete(stream);
    });
    if (this.#isClosing) stream.finish();
  }
}

function formatterFor(type: string, filter: Filter): (item: unknown) => Awaitable<string | Uint8Array> {
  if (type === NDJSON_TYPE) return async (item) => `${toJson((await filter(item)) ?? null)}\n`;
  if (type !== EVENT_STREAM_TYPE) return toChunk;
  return async (item) => {
    const fields = item instanceof ServerSentEvent ? item.fields : { data: item };
    return formatEvent(fields.data === undefined ? fields : { ...fields, data: await filter(fields.data) });
  };
}

function toChunk(item: unknown): string | Uint8Array {
  if (typeof item === 'string' || item instanceof Uint8Array) return item;
  throw new VernalError('An async iterable gave an item that is neither text nor bytes.', {
    code: 'VERNAL_INVALID_RESPONSE',
    fix: `yield strings or Buffers, or produce ${EVENT_STREAM_TYPE} or ${NDJSON_TYPE} to send objects.`,
  });
}

/** A web stream does not say what it holds, so it is taken for bytes, and anything else is explained when it comes. */
export function bytesOf(stream: ReadableStream<unknown>): Readable {
  const check = new TransformStream({
    transform(item, controller) {
      if (typeof item === 'string' || ArrayBuffer.isView(item)) return controller.enqueue(item);
      throw new VernalError('A web stream gave an item that is neither text nor bytes.', {
        code: 'VERNAL_INVALID_RESPONSE',
        fix: 'return stream.values() to send its items as events or lines of JSON.',
      });
    },
  });
  return Readable.fromWeb(stream.pipeThrough(check) as WebStream);
}

export function sendStream(stream: Readable, reply: FastifyReply): void {
  tieToResponse(stream, reply);
  if (mayHaveBody(reply)) return void reply.send(stream);
  // Fastify would read the stream to its end all the same, and some streams have none.
  stream.destroy();
  reply.send(Readable.from([]));
}

function mayHaveBody({ request, statusCode }: FastifyReply): boolean {
  return request.method !== 'HEAD' && statusCode !== 204 && statusCode !== 304;
}

/**
 * Makes a Node stream safe to leave unread for a while, or for good: it is destroyed when the response is over, and an
 * error that comes before its reader does is left for that reader instead of ending the process.
 */
export function tieToResponse(body: unknown, { raw }: FastifyReply): void {
  if (!(body instanceof Readable)) return;
  body.on('error', () => {});
  if (raw.destroyed) body.destroy();
  else raw.once('close', () => body.destroy());
}
