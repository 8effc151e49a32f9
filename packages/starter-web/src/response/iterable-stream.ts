import { AsyncResource } from 'node:async_hooks';
import { Readable } from 'node:stream';
import type { Awaitable } from '@vernal/core';
import { toError } from '../support/to-error.js';

/**
 * Pulls from an async iterable only as fast as the client reads. Unlike `Readable.from`, it ends at once when it is
 * told to, even while the iterable waits for an item that may never come.
 */
export class IterableStream extends Readable {
  readonly #iterator: AsyncIterator<unknown>;
  readonly #format: (item: unknown) => Awaitable<string | Uint8Array>;
  /** Keeps the iterable in its request's context, whichever event asks for the next item. */
  readonly #context = new AsyncResource('IterableStream');
  #isPulling = false;
  #isOver = false;

  constructor(items: AsyncIterable<unknown>, format: (item: unknown) => Awaitable<string | Uint8Array>) {
    super({ highWaterMark: 0 });
    this.#iterator = items[Symbol.asyncIterator]();
    this.#format = format;
  }

  /** Sends text between two items, unless the client has yet to read what came before. */
  interject(text: string): void {
    if (!this.#isOver && this.readableLength === 0) this.push(text);
  }

  /** Ends the response cleanly. */
  finish(): void {
    if (this.#isOver) return;
    this.#isOver = true;
    this.push(null);
  }

  override _read(): void {
    if (this.#isPulling) return;
    this.#isPulling = true;
    this.#context
      .runInAsyncScope(() => this.#pull())
      .catch((error: unknown) => this.#isOver || this.destroy(toError(error)));
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#isOver = true;
    // Not awaited: a generator returns only once its pending step is over, and nobody is left to hear if that fails.
    Promise.resolve()
      .then(() => this.#context.runInAsyncScope(() => this.#iterator.return?.()))
      .catch(() => {});
    done(error);
  }

  async #pull(): Promise<void> {
    // An iterable that never waits would otherwise keep a fast client's stream from yielding to other requests.
    await new Promise(setImmediate);
    if (this.#isOver) return;
    const { done, value } = await this.#iterator.next();
    if (done) return this.finish();
    const chunk = await this.#format(value);
    if (chunk.length === 0) return this.#pull();
    this.#isPulling = false;
    if (!this.#isOver) this.push(chunk);
  }
}
