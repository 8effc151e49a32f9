import {
  AnnotationMetadata,
  type BeanFactory,
  type Class,
  type MethodMetadata,
  Order,
  Ordered,
  sortByOrder,
} from '@vernal/core';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { ResponseStatus } from '../annotations/request-mapping.js';
import { isAnswered, isPending, watchForAnswer } from '../dispatch/answered.js';
import { type HandlerMethod, handlerMethodOf } from '../mapping/route.js';
import { writerFor } from '../response/result-writer.js';
import { IterableResponses } from '../response/streams.js';
import { findHandler, type HandlerGroup, readExceptionHandlers } from './exception-handlers.js';
import { HandlerExceptionResolver } from './handler-exception-resolver.js';

/** Calls the `@ExceptionHandler` of the request's controller, or else that of the first advice that has one. */
export class ExceptionHandlerExceptionResolver extends HandlerExceptionResolver {
  readonly #beanFactory: BeanFactory;
  readonly #iterables = new IterableResponses(0);
  #groups: readonly HandlerGroup[] | undefined;

  constructor(beanFactory: BeanFactory) {
    super();
    this.#beanFactory = beanFactory;
  }

  async resolveException(error: Error, request: FastifyRequest, reply: FastifyReply): Promise<boolean> {
    for (const group of this.#groupsFor(handlerMethodOf(request))) {
      const method = findHandler(group, error);
      if (!method) continue;
      await this.#invoke(group.beanName, method, error, reply);
      return true;
    }
    return false;
  }

  #groupsFor(handler: HandlerMethod | undefined): HandlerGroup[] {
    this.#groups ??= sortByOrder(readExceptionHandlers(this.#beanFactory, []), ({ beanName }) =>
      this.#orderOf(beanName),
    );
    const serves = (type: Class): boolean => handler?.beanType === type || handler?.beanType.prototype instanceof type;
    return [
      ...this.#groups.filter(({ beanName }) => beanName === handler?.beanName),
      ...this.#groups.filter(({ adviceFor }) => adviceFor && (adviceFor.length === 0 || adviceFor.some(serves))),
    ];
  }

  /** From the definition, since an advice may be request-scoped. */
  #orderOf(beanName: string): number {
    const metadata = AnnotationMetadata.introspect(this.#beanFactory.getType(beanName) as Class);
    return (
      this.#beanFactory.getBeanDefinition(beanName).order ??
      metadata.findAnnotationAttributes(Order)?.value ??
      Ordered.LOWEST_PRECEDENCE
    );
  }

  async #invoke(beanName: string, method: MethodMetadata, error: Error, reply: FastifyReply): Promise<void> {
    const bean = (await this.#beanFactory.getBeanAsync(beanName)) as Record<
      PropertyKey,
      (...args: unknown[]) => unknown
    >;
    const status = method.getAnnotationAttributes(ResponseStatus)?.status;
    if (status !== undefined) reply.code(status);
    const returned = bean[method.methodName]!(error, reply.request, watchForAnswer(reply));
    const result = isPending(returned, reply) ? await returned : returned;
    if (result !== reply && !isAnswered(reply)) await writerFor({ method }, this.#iterables)(result, reply);
  }
}
