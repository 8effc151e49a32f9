import {
  AnnotationMetadata,
  type BeanFactory,
  type Class,
  ContextCheck,
  type Environment,
  findAnnotatedMethods,
  type MethodMetadata,
  VernalError,
} from '@vernal/core';
import type { HandlerMethod, RequestMappingHandlerMapping } from '@vernal/starter-web';
import { z } from 'zod';
import { windowLength } from './limit-properties.js';
import type { Counter } from './rate-limit-store.js';
import { RateLimit, type RateLimitOptions } from './rate-limit.js';

export interface RouteLimit extends Counter {
  readonly limit: number;
  readonly by: NonNullable<RateLimitOptions['by']>;
}

type Place = AnnotationMetadata | MethodMetadata;

/** Reads the `@RateLimit` annotations of the controllers, and reports those that are wrong or would have no effect. */
export class RouteLimits extends ContextCheck {
  constructor(
    private readonly mapping: RequestMappingHandlerMapping,
    private readonly environment: Environment,
  ) {
    super();
  }

  /** Only the routes that have a limit. */
  read(): Map<HandlerMethod, RouteLimit[]> {
    const all = this.mapping.handlerMethods.map((handler) => [handler, this.#limitsOf(handler)] as const);
    return new Map(all.filter(([, limits]) => limits.length > 0));
  }

  check(beanFactory: BeanFactory): VernalError[] {
    const faults = this.#misplaced(beanFactory).map((place) =>
      invalid(
        place,
        'has no effect, because no request is mapped there',
        'move it to a controller or a mapped method.',
      ),
    );
    for (const handler of this.mapping.handlerMethods) {
      try {
        this.#limitsOf(handler);
      } catch (error) {
        if (!(error instanceof VernalError)) throw error;
        faults.push(error);
      }
    }
    return [...new Map(faults.map((fault) => [fault.message, fault])).values()];
  }

  #misplaced(beanFactory: BeanFactory): Place[] {
    const isMapped = (bean: string, name?: string | symbol): boolean =>
      this.mapping.handlerMethods.some(
        ({ beanName, method }) => beanName === bean && (name === undefined || method.methodName === name),
      );
    const methods = findAnnotatedMethods(beanFactory, RateLimit)
      .filter(({ beanName, method }) => !isMapped(beanName, method.methodName))
      .map(({ method }) => method);
    const classes = beanFactory
      .getBeanNamesForAnnotation(RateLimit)
      .filter((name) => !isMapped(name))
      .map((name) => AnnotationMetadata.introspect(beanFactory.getType(name) as Class));
    return [...classes, ...methods];
  }

  #limitsOf({ beanName, beanType, method: { methodName } }: HandlerMethod): RouteLimit[] {
    const classes: AnnotationMetadata[] = [];
    for (let type = beanType; type.prototype; type = Object.getPrototypeOf(type) as Class)
      classes.push(AnnotationMetadata.introspect(type));
    const methods = classes.flatMap((type) => type.getMethods().filter((each) => each.methodName === methodName));
    return [...this.#nearest(methods, `${beanName}.${String(methodName)}`), ...this.#nearest(classes, beanName)];
  }

  /** The limits of a subclass, or of an overriding method, replace those that it would inherit. */
  #nearest(places: readonly Place[], name: string): RouteLimit[] {
    const place = places.find((each) => each.isAnnotated(RateLimit));
    const uses = place?.getAllAnnotationAttributes(RateLimit) ?? [];
    return uses.map((options, index) => ({ name: `${name}#${index}`, ...this.#parse(options, place!) }));
  }

  #parse({ limit, window, by = 'address' }: RateLimitOptions, place: Place): Omit<RouteLimit, 'name'> {
    const parse = (attribute: string, value: unknown, schema: z.ZodType<number>, example: string): number => {
      const text = this.environment.resolveRequiredPlaceholders(String(value));
      const { data } = schema.safeParse(text);
      if (data === undefined) throw invalid(place, `has the ${attribute} "${text}"`, `give ${example}.`);
      return data;
    };
    if (typeof by !== 'function' && by !== 'address' && by !== 'user')
      throw invalid(place, `counts by "${String(by)}"`, "give 'address', 'user' or a function of the request.");
    return {
      limit: parse('limit', limit, z.coerce.number().int().positive(), 'a whole number above 0'),
      window: parse('window', window, windowLength, "a duration such as '1m'"),
      by,
    };
  }
}

function invalid(place: Place, problem: string, fix: string): VernalError {
  return new VernalError(`@RateLimit on ${place.toString()} ${problem}.`, {
    code: 'VERNAL_INVALID_RATE_LIMIT',
    details: { At: place.location },
    facts: { place: place.toString() },
    fix,
  });
}
