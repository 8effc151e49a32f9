import type { FastifyRequest, GuardedRoute } from '@vernal/starter-web';
import { type Access, allOf, authenticated, permitAll, withoutArguments } from '../authorization/access.js';
import type { PathRule } from '../authorization/authorization-rules.js';
import { accessBefore } from '../methods/advisors.js';
import { type MethodRules, rulesOf } from '../methods/method-rules.js';

type Path = readonly string[];

/**
 * Decides the requests of one route with one verb. A request must pass the first rule for its path, if there is one, and
 * the annotations of its controller, if there are any. With neither, it needs a known caller.
 */
export class RouteGuard {
  readonly annotations: MethodRules;
  /** The rules that may be the first for some request, in order. */
  readonly candidates: readonly PathRule[];
  /** What holds for a path that has no rule. */
  readonly fallback: Access;
  /** The part of the annotations that can be asked before the body is read. Their advice asks the rest. */
  readonly #early: Access;
  /** Set if every request gets the same. */
  readonly #fixed: Access | undefined;

  constructor(
    readonly route: GuardedRoute,
    method: string,
    rules: readonly PathRule[],
  ) {
    const { template, handlerMethod, open } = route;
    this.annotations = handlerMethod
      ? rulesOf(handlerMethod.method, handlerMethod.beanType)
      : { before: undefined, after: undefined };
    this.#early = withoutArguments(accessBefore(this.annotations));
    this.fallback = this.annotations.before || open ? permitAll : authenticated;

    const possible = rulesReaching(route, rules).filter(
      (rule) => rule.appliesTo(method) && template.matchesEveryReading(rule.pattern) !== false,
    );
    const certain = possible.findIndex(({ pattern }) => template.matchesEveryReading(pattern));
    this.candidates = certain === -1 ? possible : possible.slice(0, certain + 1);
    if (possible.length === 0 || certain === 0) this.#fixed = allOf(possible[0]?.access ?? this.fallback, this.#early);
  }

  /** Each way to read the request's path has its say, so an unusual spelling meets more rules and never fewer. */
  accessFor(request: FastifyRequest): Access | Promise<Access> {
    const { template, handlerMethod } = this.route;
    // A controller refuses dot segments itself, but a plugin might follow one out of the paths that a rule has opened.
    if (this.#fixed && (handlerMethod || this.candidates.length === 0)) return this.#fixed;
    const own = template.readingsOf(request).map((path) => this.#ruleFor(path) ?? this.fallback);
    const decide = (aliases: readonly Path[]): Access =>
      allOf(...own, ...aliases.flatMap((path) => this.#ruleFor(path) ?? []), this.#early);
    const patterns = this.candidates.map(({ pattern }) => pattern);
    return this.#fixed ?? template.aliasesOf(request, patterns)?.then(decide) ?? decide([]);
  }

  #ruleFor(path: Path): Access | undefined {
    return this.candidates.find(({ pattern }) => pattern.test(path))?.access;
  }
}

/** A route that opens itself by default is closed only by name, so a rule for `/actuator/**` does not fail the probes. */
function rulesReaching({ open, template }: GuardedRoute, rules: readonly PathRule[]): readonly PathRule[] {
  if (open !== 'by-default') return open === 'always' ? [] : rules;
  const name = template.pattern.split('/').findLast((segment) => !/[*{]/.test(segment))!;
  return rules.filter(({ pattern }) => pattern.text.includes(name));
}
