import type { Logger } from '@vernal/core';
import type * as Library from 'openid-client';
import { AuthenticationError, AuthenticationServiceError } from '../authentication/errors.js';
import type { Claims } from '../bearer/jwt-decoder.js';
import type { PendingLogin } from './pending-login.js';
import type { Registration } from './registrations.js';

const TIMEOUT_SECONDS = 5;
const DISCOVERY_PAUSE = 1000;
const OUTAGES = ['OAUTH_TIMEOUT', 'OAUTH_RESPONSE_IS_NOT_CONFORM', 'OAUTH_RESPONSE_IS_NOT_JSON'];

export interface VerifiedLogin {
  readonly idToken: string;
  readonly claims: Claims;
  readonly scopes: readonly string[];
}

/** Speaks OpenID Connect with the provider of one registration, which it looks up when the first login needs it. */
export class OidcClient {
  #configuration: Promise<Library.Configuration> | undefined;

  constructor(
    readonly registration: Registration,
    private readonly logger: Logger,
  ) {}

  async authorizationUrl({ state, nonce, verifier }: PendingLogin, baseUrl: string): Promise<URL> {
    const oidc = await import('openid-client');
    return oidc.buildAuthorizationUrl(await this.#discover(), {
      redirect_uri: fill(this.registration.redirectUri, baseUrl),
      scope: this.registration.scopes.join(' '),
      state,
      nonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
    });
  }

  /** Trades the code in the provider's answer for tokens, and checks them. */
  async verify(answer: URLSearchParams, login: PendingLogin, baseUrl: string): Promise<VerifiedLogin> {
    const oidc = await import('openid-client');
    const configuration = await this.#discover();
    const url = new URL(`${fill(this.registration.redirectUri, baseUrl)}?${answer.toString()}`);
    const checks = { expectedState: login.state, expectedNonce: login.nonce, pkceCodeVerifier: login.verifier };
    try {
      const tokens = await oidc.authorizationCodeGrant(configuration, url, checks);
      const claims = tokens.claims()!;
      const hasUserInfo = configuration.serverMetadata().userinfo_endpoint !== undefined;
      const info = hasUserInfo ? await oidc.fetchUserInfo(configuration, tokens.access_token, claims.sub) : {};
      const scopes = tokens.scope?.split(' ') ?? this.registration.scopes;
      return { idToken: tokens.id_token!, claims: { ...info, ...claims }, scopes };
    } catch (error) {
      throw this.#translate(error as Error, oidc);
    }
  }

  /** Gives `undefined` if the provider has no page for logging out. */
  async endSessionUrl(idToken: string, baseUrl: string): Promise<URL | undefined> {
    const { buildEndSessionUrl } = await import('openid-client');
    const configuration = await this.#discover();
    if (configuration.serverMetadata().end_session_endpoint === undefined) return undefined;
    const { postLogoutRedirectUri } = this.registration;
    return buildEndSessionUrl(configuration, {
      id_token_hint: idToken,
      ...(postLogoutRedirectUri && { post_logout_redirect_uri: fill(postLogoutRedirectUri, baseUrl) }),
    });
  }

  /** A failure is remembered for a moment, so that visitors do not multiply the calls to a provider that is down. */
  #discover(): Promise<Library.Configuration> {
    return (this.#configuration ??= discover(this.registration).catch((error: Error) => {
      setTimeout(() => (this.#configuration = undefined), DISCOVERY_PAUSE).unref();
      throw new AuthenticationServiceError(new Error(this.#describe(error)));
    }));
  }

  #translate(error: Error, oidc: typeof Library): Error {
    if (error instanceof oidc.AuthorizationResponseError)
      return new AuthenticationError(`The provider did not grant the login${oauthCodeOf(error)}.`);
    const isRefusal =
      error instanceof oidc.ResponseBodyError
        ? error.error === 'invalid_grant'
        : error instanceof oidc.ClientError && !OUTAGES.includes(error.code ?? '');
    if (!isRefusal) return new AuthenticationServiceError(new Error(this.#describe(error)));
    this.logger.warn(this.#describe(error));
    return new AuthenticationError('The login could not be verified. Start it again.');
  }

  /** The library's errors hold codes, tokens and claims in their fields, so only their messages are kept. */
  #describe(error: Error): string {
    const { id, issuer } = this.registration;
    const { cause, status } = error as Error & { status?: number };
    const reason = cause instanceof Error ? `${error.message}: ${cause.message}` : error.message;
    const hint = status === 401 ? ' Check its client-id and client-secret.' : '';
    return `The login "${id}" at ${issuer.href} failed: ${reason}${oauthCodeOf(error)}.${hint}`;
  }
}

async function discover(registration: Registration): Promise<Library.Configuration> {
  const oidc = await import('openid-client');
  const { issuer, clientId, clientSecret, authenticationMethod } = registration;
  const authenticate = {
    client_secret_basic: oidc.ClientSecretBasic,
    client_secret_post: oidc.ClientSecretPost,
    none: oidc.None,
  }[authenticationMethod];
  return oidc.discovery(issuer, clientId, undefined, authenticate(clientSecret), {
    timeout: TIMEOUT_SECONDS,
    // The first has the signature of the ID token checked, and not only the connection that it came over.
    execute: [oidc.enableNonRepudiationChecks, ...(issuer.protocol === 'http:' ? [oidc.allowInsecureRequests] : [])],
  });
}

/** Such as ` (access_denied)`. It may come from the URL, so only a plain word is repeated. */
function oauthCodeOf(error: Error & { error?: string }): string {
  return /^[a-z_]{1,40}$/.test(error.error ?? '') ? ` (${error.error})` : '';
}

function fill(template: string, baseUrl: string): string {
  return template.replace('{baseUrl}', () => baseUrl);
}
