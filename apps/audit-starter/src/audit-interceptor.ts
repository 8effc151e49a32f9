import { type FastifyReply, type FastifyRequest, HandlerInterceptor } from '@vernal/starter-web';
import type { AuditTrail } from './audit-trail.js';

/** Records requests once they are over. It leaves out the query and the body, which may hold secrets. */
export class AuditInterceptor extends HandlerInterceptor {
  constructor(
    private readonly trail: AuditTrail,
    private readonly methods: readonly string[],
  ) {
    super();
  }

  override afterCompletion({ method, url, ip }: FastifyRequest, { statusCode }: FastifyReply): void | Promise<void> {
    if (!this.methods.includes(method)) return;
    const action = `${method} ${url.split('?', 1)[0]}`;
    return this.trail.record({ action, succeeded: statusCode < 400, details: { status: statusCode, client: ip } });
  }
}
