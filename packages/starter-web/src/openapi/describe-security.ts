import { RouteTemplate } from '../interceptors/route-template.js';
import type { Route } from '../mapping/route.js';
import type { AccessPolicy, RouteAccess } from '../routes/access-policy.js';
import type { OpenApi } from './openapi.js';

/** What the application's access policy says of every operation. */
export interface DocumentSecurity {
  readonly schemes: OpenApi['components']['securitySchemes'];
  readonly operations: ReadonlyMap<Route, Readonly<Record<string, OperationSecurity>>>;
}

export interface OperationSecurity {
  /** Alternatives. Absent if credentials are needed, and no scheme describes them. */
  readonly requirements: readonly Record<string, readonly string[]>[] | undefined;
  /** The statuses with which it refuses callers. */
  readonly refusals: readonly number[];
}

export async function describeSecurity(routes: readonly Route[], policy: AccessPolicy): Promise<DocumentSecurity> {
  const schemes = await policy.getSecuritySchemes();
  const operations = new Map<Route, Record<string, OperationSecurity>>();
  for (const route of routes) {
    const guarded = { template: RouteTemplate.ofHandler(route), handlerMethod: route };
    const byVerb: Record<string, OperationSecurity> = {};
    for (const verb of route.httpMethods)
      byVerb[verb] = securityOf(await policy.accessTo(guarded, verb), Object.keys(schemes));
    operations.set(route, byVerb);
  }
  return { schemes, operations };
}

function securityOf({ authentication, scopes, mayForbid }: RouteAccess, schemes: readonly string[]): OperationSecurity {
  if (authentication === 'none') return { requirements: [], refusals: [] };
  const requirements = schemes.flatMap((name) => scopes.map((needed) => ({ [name]: needed })));
  if (authentication === 'optional') return { requirements: [{}, ...requirements], refusals: [] };
  // An empty list would say that anyone may call it.
  return { requirements: requirements.length > 0 ? requirements : undefined, refusals: mayForbid ? [401, 403] : [401] };
}
