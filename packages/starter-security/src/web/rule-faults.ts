import { AnnotationMetadata, nearestMatch, VernalError } from '@vernal/core';
import { type GuardedRoute, type KnownRoute, RequestMethod } from '@vernal/starter-web';
import { permitAll } from '../authorization/access.js';
import type { PathRule } from '../authorization/authorization-rules.js';
import { PreAuthorize } from '../methods/annotations.js';
import { RouteGuard } from './route-guard.js';

export type CheckedRoute = GuardedRoute & Pick<KnownRoute, 'methods'>;

interface Served {
  readonly routes: readonly CheckedRoute[];
  /** Whether those are all the routes. If not, a rule may be meant for another. */
  readonly isComplete: boolean;
  readonly contextPath: string;
}

/** Finds the rules that decide no request, and so are not what their writer meant. */
export async function faultsOfRules(rules: readonly PathRule[], served: Served): Promise<VernalError[]> {
  const faults: VernalError[] = [];
  for (const [index, rule] of rules.entries()) {
    const earlier = rules.slice(0, index);
    const covering = earlier.filter(({ pattern }) => pattern.covers(rule.pattern));
    const verbs = rule.methods ?? Object.values(RequestMethod);
    const hiders = verbs.map((verb) => covering.find((one) => one.appliesTo(verb)));
    if (hiders.every((hider) => hider !== undefined)) faults.push(hidden(rule, hiders[0]!));
    // The catch-all also decides the paths that have no route.
    else if (served.isComplete && !rule.pattern.isCatchAll)
      faults.push(...(await faultsAmongRoutes(rule, earlier, served)));
  }
  return [...faults, ...closedPermits(rules, served.routes)];
}

async function faultsAmongRoutes(
  rule: PathRule,
  earlier: readonly PathRule[],
  { routes, contextPath }: Served,
): Promise<VernalError[]> {
  const hasContextPath = (text: string): boolean => `${text}/`.startsWith(`${contextPath}/`);
  let hider: PathRule | undefined;
  for (const { template, methods, open, handlerMethod } of routes) {
    // A route that starts with a wildcard could match the context path a second time, but is surely not what was meant.
    if (handlerMethod && hasContextPath(rule.pattern.text) && !hasContextPath(template.pattern)) continue;
    const verbs = [...methods, ...(methods.includes('GET') ? ['HEAD'] : [])].filter((verb) => rule.appliesTo(verb));
    const isOverruled = open === 'always' && rule.access !== permitAll;
    if (verbs.length === 0 || isOverruled || !(await template.serves(rule.pattern))) continue;
    for (const verb of verbs) {
      hider = earlier.find(
        (one) => one.appliesTo(verb) && (template.matches(one.pattern) || one.pattern.covers(rule.pattern)),
      );
      if (!hider) return [];
    }
  }
  return [hider ? hidden(rule, hider) : unmatched(rule, routes)];
}

/** A `@PermitAll()` that a rule for its path overrules, and that frees the method from no rule of its class either. */
function closedPermits(rules: readonly PathRule[], routes: readonly CheckedRoute[]): VernalError[] {
  return routes.flatMap((route) => {
    const { handlerMethod, template, methods } = route;
    if (!handlerMethod || rules.length === 0) return [];
    const guards = methods.map((verb) => new RouteGuard(route, verb, rules));
    const permit = guards[0]?.annotations.before;
    const ofClass = AnnotationMetadata.introspect(handlerMethod.beanType).findAnnotationAttributes(PreAuthorize);
    if (permit?.access !== permitAll || (ofClass && ofClass.access !== permitAll)) return [];
    const isClosed = ({ candidates }: RouteGuard): boolean =>
      candidates.some(({ pattern }) => template.matches(pattern)) &&
      candidates.every(({ access }) => access !== permitAll);
    if (!guards.every(isClosed)) return [];
    const rule = guards[0]!.candidates.find(({ pattern }) => template.matches(pattern))!;
    return new VernalError(
      `${permit.source} cannot open ${template.pattern}, because ${rule.toString()} is ${rule.access.text}.`,
      {
        code: 'VERNAL_INVALID_METHOD_SECURITY',
        details: { At: handlerMethod.method.location },
        facts: { method: handlerMethod.method.toString(), pattern: rule.pattern.text },
        fix: `put { path: '${template.pattern}', access: permitAll } before that rule, or remove one of the two.`,
      },
    );
  });
}

function hidden(rule: PathRule, hider: PathRule): VernalError {
  return new VernalError(`No request reaches ${rule.toString()}, because ${hider.toString()} comes first.`, {
    code: 'VERNAL_HIDDEN_RULE',
    facts: { pattern: rule.pattern.text, hiddenBy: hider.pattern.text },
    fix: 'put the narrower rule first, or remove one of the two.',
  });
}

function unmatched(rule: PathRule, routes: readonly CheckedRoute[]): VernalError {
  const { text } = rule.pattern;
  const known = routes.flatMap(({ template: { pattern } }) => [pattern, `/${pattern.split('/')[1]}/**`]);
  const nearest = nearestMatch(
    text,
    known.filter((pattern) => pattern !== text),
  );
  const advice = 'correct or remove it. A pattern leaves out the context path, and only /** covers the paths below it.';
  return new VernalError(`No route and no static file matches ${rule.toString()}.`, {
    code: 'VERNAL_UNMATCHED_RULE',
    facts: { pattern: rule.pattern.text },
    fix: nearest ? `did you mean ${nearest}?` : advice,
  });
}
