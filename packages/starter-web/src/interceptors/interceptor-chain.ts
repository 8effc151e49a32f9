import { VernalError } from '@vernal/core';
import type { FastifyReply, FastifyRequest, onRequestHookHandler } from 'fastify';
import { isAnswered, isPending, watchForAnswer } from '../dispatch/answered.js';
import { holdCompletion, onCompletion } from '../dispatch/completion.js';
import { fail, type RouteParts } from '../dispatch/route-handler.js';
import { ResponseStatusError } from '../errors/response-status-error.js';
import type { Route } from '../mapping/route.js';
import type { HandlerInterceptor } from './handler-interceptor.js';
import { type KnownPath, pathOfRequest, pathOfRoute, PathPattern } from './path-pattern.js';

/** An interceptor with its patterns parsed. */
export class MappedInterceptor {
  readonly #included: readonly PathPattern[];
  readonly #excluded: readonly PathPattern[];

  constructor(readonly interceptor: HandlerInterceptor) {
    // A bean that only lists HandlerInterceptor in `provides` does not inherit the defaults.
    const { pathPatterns = ['/**'], excludePathPatterns = [] } = interceptor as Partial<HandlerInterceptor>;
    this.#included = pathPatterns.map((pattern) => this.#parse(pattern));
    this.#excluded = excludePathPatterns.map((pattern) => this.#parse(pattern));
  }

  /** Undefined if the answer depends on what is unknown. */
  appliesTo(path: KnownPath): boolean | undefined {
    const included = this.#included.map((pattern) => pattern.matches(path));
    const excluded = this.#excluded.map((pattern) => pattern.matches(path));
    if (excluded.includes(true) || included.every((answer) => answer === false)) return false;
    return included.includes(true) && !excluded.includes(undefined) ? true : undefined;
  }

  #parse(pattern: string): PathPattern {
    try {
      return new PathPattern(pattern);
    } catch (cause) {
      const { name } = this.interceptor.constructor;
      throw new VernalError(`${name} has the path pattern "${pattern}", but ${(cause as Error).message}.`, {
        code: 'VERNAL_INVALID_PATH_PATTERN',
        facts: { pattern },
        fix: 'write a pattern such as /admin/**, /notes/*/files or /reports/*.csv.',
      });
    }
  }
}

export interface InterceptorChain {
  readonly onRequest: onRequestHookHandler;
  readonly postHandle: RouteParts['postHandle'];
}

/** The hooks that run a route's interceptors, or nothing if none can apply to it. */
export function chainFor(route: Route, all: readonly MappedInterceptor[]): InterceptorChain | undefined {
  const common = pathOfRoute(route.path);
  const candidates = all.filter((mapped) => mapped.appliesTo(common) !== false);
  if (candidates.length === 0) return undefined;
  const fixed =
    candidates.every((mapped) => mapped.appliesTo(common)) && candidates.map(({ interceptor }) => interceptor);
  const select = (request: FastifyRequest): readonly HandlerInterceptor[] => {
    if (fixed) return fixed;
    const path = pathOfRequest(route.path, request.params as Record<string, string>);
    return candidates.filter((mapped) => mapped.appliesTo(path)).map(({ interceptor }) => interceptor);
  };

  return {
    onRequest: (request, reply, done) => preHandle(select(request), route, watchForAnswer(reply), done),
    postHandle: candidates.some(({ interceptor }) => 'postHandle' in interceptor)
      ? (request, reply, result) => postHandle(select(request).toReversed(), route, reply, result)
      : undefined,
  };
}

function preHandle(
  interceptors: readonly HandlerInterceptor[],
  route: Route,
  reply: FastifyReply,
  done: () => void,
): void {
  const { request } = reply;
  const proceed = (index: number, verdict: unknown): void => {
    if (isAnswered(reply)) return;
    if (verdict === false) return refuse(reply);
    const interceptor = interceptors[index]!;
    if (interceptor.afterCompletion)
      onCompletion(reply, (error) => interceptor.afterCompletion!(request, reply, route, error));
    run(index + 1);
  };
  const run = (index: number): void => {
    const interceptor = interceptors[index];
    if (!interceptor) return done();
    let verdict: unknown;
    try {
      verdict = interceptor.preHandle?.(request, reply, route);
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

/** Keeps the status that the interceptor set, if it set one. */
function refuse(reply: FastifyReply): void {
  if (reply.statusCode !== 200 && reply.statusCode < 400) reply.send();
  else fail(new ResponseStatusError(reply.statusCode === 200 ? 403 : reply.statusCode), reply);
}

function postHandle(
  interceptors: readonly HandlerInterceptor[],
  route: Route,
  reply: FastifyReply,
  result: unknown,
): unknown {
  for (const [index, interceptor] of interceptors.entries()) {
    const pending: unknown = interceptor.postHandle?.(reply.request, reply, route, result);
    if (!isPending(pending, reply)) continue;
    return Promise.resolve(pending).then(() => postHandle(interceptors.slice(index + 1), route, reply, result));
  }
  return undefined;
}
