import { type BeanFactory, VernalError } from '@vernal/core';
import {
  AccessPolicy,
  type FastifyRequest,
  type GuardedRoute,
  PathPattern,
  type RouteAccess,
  RouteTemplate,
} from '@vernal/starter-web';
import { AuthenticationProvider, type SecurityScheme } from '../authentication/authentication-provider.js';
import { CurrentAuthentication } from '../authentication/authentication.js';
import { type Access, allOf, authenticated, authoritiesOf, permitAll } from '../authorization/access.js';
import { PathRule } from '../authorization/authorization-rules.js';
import { AuthenticationPrincipal } from '../methods/annotations.js';
import { LATE_RULES_FIX, loadRules, whyRulesAreLate } from './load-rules.js';
import { RouteGuard } from './route-guard.js';

const OTHERWISE_OPEN = new PathRule(new PathPattern('/**'), undefined, permitAll);

interface Verdict {
  readonly access: Access;
  readonly decidedBy: readonly string[];
}

/** Describes routes from the very guards that decide their requests. */
export class RuleAccessPolicy extends AccessPolicy {
  #rules: Promise<PathRule[]> | undefined;
  #hasStarted = false;

  constructor(private readonly beanFactory: BeanFactory) {
    super();
  }

  afterSingletonsInstantiated(): void {
    this.#hasStarted = true;
  }

  async accessTo(route: GuardedRoute, method: string): Promise<RouteAccess> {
    const guard = new RouteGuard(route, method, await (this.#rules ??= this.#loadRules()));
    const { template, handlerMethod } = route;
    const special: PathRule[] = [];
    const general = guard.candidates.find(({ pattern }) => template.matches(pattern));
    for (const rule of guard.candidates) {
      if (rule === general) break;
      if (await template.serves(rule.pattern)) special.push(rule);
    }
    const { access, decidedBy } = verdictOf(guard, general);
    const exceptions = special.map((rule) => ({ path: rule.pattern.text, ...verdictOf(guard, rule) }));
    const all = [access, ...exceptions.map((exception) => exception.access)];
    const takesCaller = handlerMethod?.method.parameters.some((one) => one.isAnnotated(AuthenticationPrincipal));
    const isAlwaysOpen = all.every((one) => one === permitAll) && !takesCaller;
    return {
      access: access.text,
      decidedBy,
      exceptions: exceptions.map((exception) => ({ ...exception, access: exception.access.text })),
      authentication: access !== permitAll ? 'required' : isAlwaysOpen ? 'none' : 'optional',
      scopes: authoritiesOf(access).map((needed) => needed.map((authority) => authority.replace(/^SCOPE_/, ''))),
      mayForbid: all.some((one) => one !== permitAll && one !== authenticated),
    };
  }

  async wouldRefuse(request: FastifyRequest): Promise<boolean> {
    const rules = [...(await (this.#rules ??= this.#loadRules())), OTHERWISE_OPEN];
    const guard = new RouteGuard({ template: RouteTemplate.ofRequest(request) }, request.method, rules);
    const access = await guard.accessFor(request);
    const caller = CurrentAuthentication.get();
    return access !== permitAll && !(caller && (await access.test(caller, [request])));
  }

  async getSecuritySchemes(): Promise<Record<string, SecurityScheme>> {
    const providers = await this.beanFactory.getBeanProvider(AuthenticationProvider).getAllAsync();
    return Object.fromEntries(providers.flatMap(({ securitySchemes = {} }) => Object.entries(securitySchemes)));
  }

  async #loadRules(): Promise<PathRule[]> {
    const whyLate = this.#hasStarted ? undefined : whyRulesAreLate(this.beanFactory);
    if (whyLate !== undefined) throw new VernalError(whyLate, { code: 'VERNAL_LATE_RULES', fix: LATE_RULES_FIX });
    return loadRules(this.beanFactory);
  }
}

function verdictOf({ route, annotations, fallback }: RouteGuard, rule: PathRule | undefined): Verdict {
  const annotated = [annotations.before ?? [], annotations.after ?? []].flat();
  const decidedBy = [...(rule ? [rule.toString()] : []), ...annotated.map(({ source }) => source)];
  return {
    access: allOf(rule?.access ?? fallback, ...annotated.map(({ access }) => access)),
    decidedBy: decidedBy.length > 0 ? decidedBy : [route.open ? 'the route itself' : 'the default'],
  };
}
