import type { TLSSocket } from 'node:tls';
import { FastifyCustomizer, type FastifyInstance, type FastifyRequest } from '@vernal/starter-web';
import { CurrentAuthentication } from '../authentication/authentication.js';
import { SecurityOrder } from '../web/security-order.js';
import type { CrossOriginGuard } from './cross-origin-guard.js';

const REPLAYED_SCHEME = /^(basic|digest|negotiate|ntlm) /i;

/** Guards every authenticated request that may rest on what a browser sends unasked, whichever provider read it. */
export class CsrfFilter extends FastifyCustomizer {
  override readonly everyPort = true;

  constructor(private readonly guard: CrossOriginGuard) {
    super();
  }

  getOrder(): number {
    return SecurityOrder.AFTER_AUTHENTICATION;
  }

  customize(app: FastifyInstance): void {
    app.addHook('onRequest', (request, reply, done) => {
      if (CurrentAuthentication.peek() && hasAmbientCredentials(request)) this.guard.refuseCrossOrigin(reply);
      done();
    });
  }
}

function hasAmbientCredentials({ headers: { cookie, authorization = '' }, socket }: FastifyRequest): boolean {
  return cookie !== undefined || REPLAYED_SCHEME.test(authorization) || (socket as TLSSocket).authorized;
}
