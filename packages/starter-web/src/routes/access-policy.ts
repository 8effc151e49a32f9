import type { FastifyRequest } from 'fastify';
import type { RouteTemplate } from '../interceptors/route-template.js';
import type { RouteConfig } from '../mapping/route-config.js';
import type { HandlerMethod } from '../mapping/route.js';

/** A route, as whatever guards it sees it. */
export interface GuardedRoute extends Pick<RouteConfig, 'open'> {
  readonly template: RouteTemplate;
  /** Absent unless it is a controller's. */
  readonly handlerMethod?: HandlerMethod | undefined;
}

/** Who may call a route with one verb. */
export interface RouteAccess {
  /** Such as `permitAll` or `hasRole('ADMIN')`. */
  readonly access: string;
  /** The rules that say so. */
  readonly decidedBy: readonly string[];
  /** The paths within a wildcard route that have rules of their own. */
  readonly exceptions: readonly {
    readonly path: string;
    readonly access: string;
    readonly decidedBy: readonly string[];
  }[];
  /** Whether callers must say who they are, or may, or whether it makes no difference. */
  readonly authentication: 'required' | 'optional' | 'none';
  /** Alternatives, of which a caller needs one: each lists the scopes and roles that it takes. */
  readonly scopes: readonly (readonly string[])[];
  /** Whether a known caller may be refused. */
  readonly mayForbid: boolean;
}

/** The bean by which a security starter tells `vernal routes` and the OpenAPI document what it enforces. */
export abstract class AccessPolicy {
  /** It is also asked when no ordinary bean may be created. */
  abstract accessTo(route: GuardedRoute, method: string): Promise<RouteAccess>;

  /** Whether a rule would have refused the running request, had its route not opened itself. It should then tell little. */
  abstract wouldRefuse(request: FastifyRequest): Promise<boolean>;

  /** OpenAPI's Security Scheme Objects by name. A caller may use any one of them. */
  abstract getSecuritySchemes(): Promise<Readonly<Record<string, Readonly<Record<string, unknown>>>>>;
}
