import type { FastifyReply, FastifyRequest } from 'fastify';
import { fail } from '../errors/fail.js';
import { isAnswered, isPending, watchForAnswer } from '../exchange/answered.js';
import { holdCompletion, onCompletion } from '../exchange/completion.js';
import { ResponseStatusError } from '../http/response-status-error.js';
import { type PathParams, pathOfRequest, type PathTemplate } from '../mapping/request-path.js';
import type { HandlerMethod } from '../mapping/route.js';
import type { BoundPath } from './bound-path.js';
import type { HandlerInterceptor } from './handler-interceptor.js';
import type { MappedInterceptor } from './mapped-interceptor.js';

type Aliases = Parameters<MappedInterceptor['appliesTo']>[1];

const NO_ALIASES: Aliases = () => [];

/** The interceptors that may apply to one route. */
export class InterceptorChain {
  readonly #handler: HandlerMethod;
  readonly #template: PathTemplate;
  readonly #candidates: readonly MappedInterceptor[];
  /** Set if every request of the route gets the same ones. */
  readonly #fixed: readonly HandlerInterceptor[] | undefined;

  private constructor(handler: HandlerMethod, template: PathTemplate, candidates: readonly MappedInterceptor[]) {
    this.#handler = handler;
    this.#template = template;
    this.#candidates = candidates;
    const isFixed = candidates.every((mapped) => mapped.appliesToRoute(template));
    this.#fixed = isFixed ? candidates.map(({ interceptor }) => interceptor) : undefined;
  }

  /** Nothing if none can apply. */
  static of(
    handler: HandlerMethod,
    template: PathTemplate,
    all: readonly MappedInterceptor[],
  ): InterceptorChain | undefined {
    const candidates = all.filter((mapped) => mapped.appliesToRoute(template) !== false);
    return candidates.length > 0 ? new InterceptorChain(handler, template, candidates) : undefined;
  }

  get dependsOnRequest(): boolean {
    return this.#fixed === undefined;
  }

  get hasPostHandle(): boolean {
    return this.#candidates.some(({ interceptor }) => 'postHandle' in interceptor);
  }

  /** Calls `done` only if every interceptor lets the request through. */
  preHandle(reply: FastifyReply, done: () => void, aliases = NO_ALIASES): void {
    const { request } = watchForAnswer(reply);
    const interceptors = this.#select(request, aliases);
    const proceed = (index: number, verdict: unknown): void => {
      if (isAnswered(reply)) return;
      if (verdict === false) return refuse(reply);
      const interceptor = interceptors[index]!;
      if (interceptor.afterCompletion)
        onCompletion(reply, (error) => interceptor.afterCompletion!(request, reply, this.#handler, error));
      run(index + 1);
    };
    const run = (index: number): void => {
      const interceptor = interceptors[index];
      if (!interceptor) return done();
      let verdict: unknown;
      try {
        verdict = interceptor.preHandle?.(request, reply, this.#handler);
      } catch (error) {
        return fail(error, reply);
      }
      if (!isPending(verdict, reply)) return proceed(index, verdict);
      const pending = Promise.resolve(verdict).then((settled) => proceed(index, settled));
      holdCompletion(
        request,
        pending.catch((error: unknown) => fail(error, reply)),
      );
    };
    run(0);
  }

  /** Refuses a request whose arguments turn out to name a path that has an interceptor which did not run. */
  checkArguments(request: FastifyRequest, args: readonly unknown[], boundPath: BoundPath): void {
    const due = this.#select(request, (pattern) => [boundPath(request.params as PathParams, args, pattern)]);
    if (due.length > this.#select(request, NO_ALIASES).length)
      throw new ResponseStatusError(400, 'A value in the path is not written in its usual form.');
  }

  postHandle(reply: FastifyReply, result: unknown, rest = this.#select(reply.request).toReversed()): unknown {
    for (const [index, interceptor] of rest.entries()) {
      const pending: unknown = interceptor.postHandle?.(reply.request, reply, this.#handler, result);
      if (isPending(pending, reply))
        return Promise.resolve(pending).then(() => this.postHandle(reply, result, rest.slice(index + 1)));
    }
    return undefined;
  }

  #select(request: FastifyRequest, aliases = NO_ALIASES): readonly HandlerInterceptor[] {
    if (this.#fixed) return this.#fixed;
    const path = pathOfRequest(this.#template, request.params as PathParams);
    return this.#candidates.filter((mapped) => mapped.appliesTo(path, aliases)).map(({ interceptor }) => interceptor);
  }
}

/** Keeps the status that the interceptor set, if it set one. */
function refuse(reply: FastifyReply): void {
  if (reply.statusCode !== 200 && reply.statusCode < 400) reply.send();
  else fail(new ResponseStatusError(reply.statusCode === 200 ? 403 : reply.statusCode), reply);
}
