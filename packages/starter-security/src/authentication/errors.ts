import { ResponseStatusError } from '@vernal/starter-web';

/** What an {@link AuthenticationError} says beside its reason. */
export interface AuthenticationErrorOptions {
  /** The `WWW-Authenticate` header. Without one, the response has the challenge of every provider. */
  readonly challenge?: string;
  /** For the log, so it must hold no credentials. */
  readonly cause?: unknown;
}

/** The caller is unknown, or their credentials are wrong: 401. The reason is sent to the client. */
export class AuthenticationError extends ResponseStatusError {
  override readonly code: string = 'VERNAL_UNAUTHENTICATED';

  constructor(reason = 'Authentication is required.', { challenge, cause }: AuthenticationErrorOptions = {}) {
    super(401, reason, { cause, headers: challenge === undefined ? {} : { 'www-authenticate': challenge } });
  }
}

/** The caller is known, and may not do this: 403. The reason is sent to the client. */
export class AccessDeniedError extends ResponseStatusError {
  override readonly code: string = 'VERNAL_ACCESS_DENIED';

  constructor(reason = 'Access is denied.', { cause }: { readonly cause?: unknown } = {}) {
    super(403, reason, { cause });
  }
}

/** Credentials could not be checked, as when the identity provider is down: 503, so that the client keeps them. */
export class AuthenticationServiceError extends ResponseStatusError {
  override readonly code: string = 'VERNAL_AUTHENTICATION_UNAVAILABLE';

  /** @param cause For the log, so it must hold no credentials. */
  constructor(cause: unknown) {
    super(503, 'Credentials cannot be checked at the moment.', { cause, headers: { 'retry-after': '5' } });
  }
}
