import { VernalError } from '@vernal/core';
import { pathOfRoute, type PathTemplate, prefixOf, splitFully, UNKNOWN } from '../mapping/request-path.js';
import type { HandlerInterceptor } from './handler-interceptor.js';
import { PathPattern } from './path-pattern.js';

type Path = readonly string[];

/** An interceptor with its patterns parsed. */
export class MappedInterceptor {
  private constructor(
    readonly interceptor: HandlerInterceptor,
    readonly included: readonly PathPattern[],
    readonly excluded: readonly PathPattern[],
  ) {}

  static of(interceptor: HandlerInterceptor): MappedInterceptor {
    // A bean that only lists HandlerInterceptor in `provides` does not inherit the defaults.
    const { pathPatterns = ['/**'], excludePathPatterns = [] } = interceptor as Partial<HandlerInterceptor>;
    const parseAll = (texts: readonly string[]): PathPattern[] => texts.map((text) => parse(text, interceptor));
    return new MappedInterceptor(interceptor, parseAll(pathPatterns), parseAll(excludePathPatterns));
  }

  /** The catch-all means every controller. It would otherwise shut out health probes and the login page's files. */
  withoutCatchAll(): MappedInterceptor {
    const included = this.included.filter((pattern) => !pattern.isCatchAll);
    return new MappedInterceptor(this.interceptor, included, this.excluded);
  }

  /** Whether it applies to all of a route's requests or to none. Undefined if that depends on the request. */
  appliesToRoute(template: PathTemplate): boolean | undefined {
    const path = pathOfRoute(template);
    // A variable may turn out to hold any number of segments.
    const loosely = path.segments.includes(UNKNOWN) ? { segments: prefixOf(template), isOpen: true } : path;
    const excluded = this.excluded.map((pattern) => pattern.matches(path));
    if (excluded.includes(true) || this.included.every((pattern) => pattern.matches(loosely) === false)) return false;
    return this.included.some((pattern) => pattern.matches(path)) && !excluded.includes(undefined) ? true : undefined;
  }

  /**
   * Whether it applies to a request. It is excluded only if its canonical path is, whether or not an encoded slash counts
   * as one. Any path by which the handler may know it includes it, so an unusual spelling gets more guards and never fewer.
   */
  appliesTo(path: Path, aliasesFor: (pattern: PathPattern) => readonly Path[]): boolean {
    if ([path, splitFully(path)].every((one) => this.excluded.some((pattern) => pattern.test(one)))) return false;
    return this.included.some((pattern) =>
      [path, ...aliasesFor(pattern)].some((one) => pattern.test(one) || pattern.test(splitFully(one))),
    );
  }
}

function parse(pattern: string, { constructor }: HandlerInterceptor): PathPattern {
  try {
    return new PathPattern(pattern);
  } catch (cause) {
    throw new VernalError(`${constructor.name} has the path pattern "${pattern}", but ${(cause as Error).message}.`, {
      code: 'VERNAL_INVALID_PATH_PATTERN',
      facts: { pattern },
      fix: 'write a pattern such as /admin/**, /notes/*/files or /reports/*.csv.',
    });
  }
}
