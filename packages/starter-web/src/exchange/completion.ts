import { AsyncResource } from 'node:async_hooks';
import type { FastifyReply, FastifyRequest } from 'fastify';

const COMPLETION = Symbol('completion');

type TrackedRequest = FastifyRequest & { [COMPLETION]?: Completion };
type Callback = (error: Error | undefined) => unknown;

/**
 * The end of a request: its response is over and its controller has settled. A client that leaves early ends only the
 * first of the two.
 */
class Completion {
  error: Error | undefined;
  readonly #callbacks: Callback[] = [];
  readonly #reply: FastifyReply;
  #holds = 0;

  constructor(reply: FastifyReply) {
    this.#reply = reply;
    this.hold(
      new Promise((resolve) => (reply.raw.destroyed ? setImmediate(resolve) : reply.raw.once('close', resolve))),
    );
  }

  add(callback: Callback): void {
    // Bound, because the event that ends a response fires outside the request's context.
    this.#callbacks.push(AsyncResource.bind(callback));
    if (this.#holds === 0) this.hold(Promise.resolve());
  }

  hold(work: PromiseLike<unknown>): void {
    this.#holds++;
    const release = (): void => void this.#release();
    work.then(release, release);
  }

  async #release(): Promise<void> {
    while (this.#holds === 1 && this.#callbacks.length > 0) {
      try {
        await this.#callbacks.pop()!(this.error);
      } catch (error) {
        this.#reply.log.error({ error }, 'Cleaning up after a request failed');
      }
    }
    this.#holds--;
  }
}

/** Runs `callback` when the request is complete. The last to be added runs first. */
export function onCompletion(reply: FastifyReply, callback: Callback): void {
  ((reply.request as TrackedRequest)[COMPLETION] ??= new Completion(reply)).add(callback);
}

/** Keeps a request from completing while `work` runs. It costs nothing unless somebody waits for that. */
export function holdCompletion(request: TrackedRequest, work: PromiseLike<unknown>): void {
  request[COMPLETION]?.hold(work);
}

export function recordFailure(request: TrackedRequest, error: Error): void {
  const completion = request[COMPLETION];
  if (completion) completion.error ??= error;
}
