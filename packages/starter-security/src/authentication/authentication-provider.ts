import { type Awaitable, declareExtensionPoint } from '@vernal/core';
import type { FastifyReply, FastifyRequest } from '@vernal/starter-web';
import type { Authentication } from './authentication.js';

/** A Security Scheme Object of OpenAPI, such as `{ type: 'apiKey', in: 'header', name: 'X-API-Key' }`. */
export interface SecurityScheme {
  readonly type: 'apiKey' | 'http' | 'mutualTLS' | 'oauth2' | 'openIdConnect';
  readonly [field: string]: unknown;
}

/**
 * A bean that finds out who sent a request. Providers are asked in their `@Order`, before the body is read, until one
 * gives an authentication or throws.
 */
export abstract class AuthenticationProvider {
  /** What it adds to the `WWW-Authenticate` header of a 401, such as `Bearer`. */
  declare readonly challenge?: string;

  /** How the OpenAPI document describes it, by the name of each scheme. */
  declare readonly securitySchemes?: Readonly<Record<string, SecurityScheme>>;

  /**
   * Gives `undefined` if the request has no credentials of this kind. Throws an `AuthenticationError` if they are wrong,
   * and an `AuthenticationServiceError` if they cannot be checked.
   */
  abstract authenticate(request: FastifyRequest, reply: FastifyReply): Awaitable<Authentication | undefined>;

  /** May answer an anonymous request in place of the 401, as with a redirect to a login. It says whether it did. */
  commence?(request: FastifyRequest, reply: FastifyReply): Awaitable<boolean>;
}

declareExtensionPoint(AuthenticationProvider, { methods: ['authenticate'], ambiguous: true });

/** What follows the scheme in the `Authorization` header, if the header has that scheme, in any case. */
export function credentialsOf({ headers: { authorization } }: FastifyRequest, scheme: string): string | undefined {
  if (authorization === undefined) return undefined;
  const { length } = scheme;
  const hasScheme =
    authorization.slice(0, length).toLowerCase() === scheme.toLowerCase() && (authorization[length] ?? ' ') === ' ';
  return hasScheme ? authorization.slice(length).trim() : undefined;
}
