import { RequestContext, VernalError } from '@vernal/core';
import type { FastifyReply, FastifyRequest } from 'fastify';

/** The request that a request-scoped bean belongs to. Such a bean can inject it. */
export class WebRequest {
  constructor(
    readonly request: FastifyRequest,
    readonly reply: FastifyReply,
  ) {}
}

type Closer = () => Promise<void>;

/** Holds the request-scoped beans of one request. */
export class WebRequestContext extends RequestContext {
  // Most requests have a context only for its id, so these two are made when they are first needed.
  #beans: Map<string, unknown> | undefined;
  #closers: Closer[] | undefined;
  #isClosed = false;

  constructor(readonly reply: FastifyReply) {
    super(reply.request.id);
  }

  get beans(): Map<string, unknown> {
    return (this.#beans ??= new Map());
  }

  /** A bean that was still being made when its request ended is closed at once. */
  onClose(closer: Closer): void {
    if (this.#isClosed) void closer();
    else (this.#closers ??= []).push(closer);
  }

  /** Closes the beans, the last to be made first. */
  async close(): Promise<void> {
    while (this.#closers?.length) await this.#closers.pop()!();
    this.#beans = undefined;
    this.#isClosed = true;
  }

  /** The context of the calling code, which wants the bean `beanName`. */
  static require(beanName: string): WebRequestContext {
    const { current } = RequestContext;
    const inRequest = current instanceof WebRequestContext;
    if (inRequest && !current.#isClosed) return current;
    throw new VernalError(
      `The request-scoped bean "${beanName}" was used ${inRequest ? 'after its request had ended' : 'outside a request'}.`,
      {
        code: 'VERNAL_NO_REQUEST',
        facts: { beanName },
        fix: 'use it only while a request is handled, and pass background work the values that it needs.',
      },
    );
  }
}
