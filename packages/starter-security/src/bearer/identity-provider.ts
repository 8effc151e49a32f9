import { VernalError } from '@vernal/core';
import { AuthenticationServiceError } from '../authentication/errors.js';

/**
 * The 503 for a failed call to the identity provider. Only the messages of the failure are kept, since its fields may
 * hold the request, and so a token or a secret.
 */
export function unavailable(what: string, failure: unknown): AuthenticationServiceError {
  const messages: string[] = [];
  for (let error = failure; error instanceof Error && messages.length < 3; error = error.cause) {
    // JSON's errors quote the response.
    if (!(error instanceof SyntaxError)) messages.push(error.message);
  }
  const { status } = Object(failure) as { status?: unknown };
  return new AuthenticationServiceError(
    new VernalError(`${what} failed: ${messages.join(': ')}${typeof status === 'number' ? ` (${status})` : ''}`, {
      code: 'VERNAL_IDENTITY_PROVIDER',
      fix: 'check that the identity provider is up, and the properties under spring.security.oauth2.resourceserver.',
    }),
  );
}

/** Finds an issuer's keys by OpenID Connect's discovery, or else by OAuth's. @param timeout In milliseconds. */
export async function discoverKeySet(issuer: string, timeout: number): Promise<string> {
  const { discovery, allowInsecureRequests } = await import('openid-client');
  // The scheme is the one that the application's own properties chose.
  const options = { timeout: timeout / 1000, execute: issuer.startsWith('http:') ? [allowInsecureRequests] : [] };
  const discover = (algorithm: 'oidc' | 'oauth2'): ReturnType<typeof discovery> =>
    discovery(new URL(issuer), 'resource-server', undefined, undefined, { ...options, algorithm });
  const configuration = await discover('oidc').catch((error: unknown) => {
    const { cause } = error as Error;
    if (cause instanceof Response && cause.status === 404) return discover('oauth2');
    throw error;
  });
  const metadata = configuration.serverMetadata();
  // A token's `iss` is compared letter by letter, so a trailing slash would otherwise have every token refused.
  if (metadata.issuer !== issuer) throw new Error(`the issuer calls itself ${metadata.issuer}`);
  if (metadata.jwks_uri === undefined) throw new Error('the issuer names no jwks_uri');
  return metadata.jwks_uri;
}
