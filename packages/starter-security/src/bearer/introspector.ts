import { declareExtensionPoint } from '@vernal/core';
import type { Configuration } from 'openid-client';
import type { Authentication } from '../authentication/authentication.js';
import { authenticationFrom, refuseBoundToken, STANDARD_CLAIMS } from './claims.js';
import { unavailable } from './identity-provider.js';
import { type Claims, InvalidBearerTokenError } from './jwt-decoder.js';

/** Finds out who holds a token that only its issuer can read. With a bean of this class, the application accepts those. */
export abstract class OpaqueTokenIntrospector {
  /** Rejects with an `AuthenticationError` if the token is not active. */
  abstract introspect(token: string): Promise<Authentication>;
}

declareExtensionPoint(OpaqueTokenIntrospector, { methods: ['introspect'], ambiguous: true });

export interface IntrospectionSettings {
  readonly introspectionUri: string;
  readonly clientId: string;
  readonly clientSecret: string;
  readonly audiences: readonly string[];
  /** In milliseconds. */
  readonly timeout: number;
}

/** Asks the issuer about every token, as RFC 7662 describes, so one that is revoked stops working at once. */
export class RemoteIntrospector extends OpaqueTokenIntrospector {
  readonly #settings: IntrospectionSettings;
  #client: Configuration | undefined;

  constructor(settings: IntrospectionSettings) {
    super();
    this.#settings = settings;
  }

  async introspect(token: string): Promise<Authentication> {
    const { introspectionUri, audiences } = this.#settings;
    const claims = await this.#ask(token).catch((error: unknown) => {
      throw unavailable(`Introspection at ${new URL(introspectionUri).origin}`, error);
    });
    const { active, exp, aud, token_type: type } = claims;
    if (active !== true || (typeof exp === 'number' && exp * 1000 <= Date.now()))
      throw new InvalidBearerTokenError('The token is not active.');
    if (typeof type === 'string' && /refresh/i.test(type))
      throw new InvalidBearerTokenError('The token is no access token.');
    // Some providers name no audience, and then the client that the token was issued to is all there is to go by.
    const named = [aud ?? []].flat();
    if (!(named.length > 0 ? named : [claims.client_id]).some((name) => audiences.includes(name as string)))
      throw new InvalidBearerTokenError('The token is meant for another audience.');
    refuseBoundToken(claims);
    return authenticationFrom(claims, token, STANDARD_CLAIMS);
  }

  async #ask(token: string): Promise<Claims> {
    const openid = await import('openid-client');
    if (!this.#client) {
      const { introspectionUri, clientId, clientSecret, timeout } = this.#settings;
      const server = { issuer: new URL(introspectionUri).origin, introspection_endpoint: introspectionUri };
      this.#client = new openid.Configuration(server, clientId, undefined, openid.ClientSecretBasic(clientSecret));
      this.#client.timeout = timeout / 1000;
      if (introspectionUri.startsWith('http:')) openid.allowInsecureRequests(this.#client);
    }
    return openid.tokenIntrospection(this.#client, token, { token_type_hint: 'access_token' });
  }
}
