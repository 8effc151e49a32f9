import { Ordered } from '@vernal/core';
import type { FastifyReply, FastifyRequest } from '@vernal/starter-web';
import { AuthenticationProvider } from '../authentication/authentication-provider.js';
import type { Authentication } from '../authentication/authentication.js';
import type { CrossOriginGuard } from '../csrf/cross-origin-guard.js';
import type { Sessions } from './sessions.js';

export class SessionAuthenticationProvider extends AuthenticationProvider {
  override readonly securitySchemes: NonNullable<AuthenticationProvider['securitySchemes']>;

  constructor(
    private readonly sessions: Sessions,
    private readonly guard: CrossOriginGuard,
    cookieName: string,
  ) {
    super();
    this.securitySchemes = { session: { type: 'apiKey', in: 'cookie', name: cookieName } };
  }

  /** Last, so that credentials which a client chose to send count before a cookie that came along. */
  getOrder(): number {
    return Ordered.LOWEST_PRECEDENCE + 2;
  }

  authenticate(request: FastifyRequest, reply: FastifyReply): Promise<Authentication | undefined> | undefined {
    return this.sessions.find(request)?.then((session) => {
      if (session) this.guard.requireSameOrigin(reply);
      return session?.authentication;
    });
  }
}
