import { RequestContext, VernalError } from '@vernal/core';
import type { FastifyReply, FastifyRequest } from 'fastify';

/** The request that a request-scoped bean belongs to. Such a bean can inject it. */
export class WebRequest {
  constructor(
    readonly request: FastifyRequest,
    readonly reply: FastifyReply,
  ) {}
}

/** Holds the request-scoped beans of one request. */
export class WebRequestContext extends RequestContext {
  /** Undefined once the request is complete and its beans are closed. */
  beans: Map<string, unknown> | undefined = new Map();
  readonly closers: (() => Promise<void>)[] = [];

  constructor(readonly reply: FastifyReply) {
    super(reply.request.id);
  }

  /** Closes the beans, the last to be made first. */
  async close(): Promise<void> {
    while (this.closers.length > 0) await this.closers.pop()!();
    this.beans = undefined;
  }

  /** The context of the calling code, which wants the bean `beanName`. */
  static require(beanName: string): WebRequestContext & { beans: Map<string, unknown> } {
    const { current } = RequestContext;
    const inRequest = current instanceof WebRequestContext;
    if (inRequest && current.beans) return current as WebRequestContext & { beans: Map<string, unknown> };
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
