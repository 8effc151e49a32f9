import { ConfigurationProperties } from '@vernal/boot';
import type { FastifyReply, FastifyRequest } from '@vernal/starter-web';
import { z } from 'zod';
import { AccessDeniedError } from '../authentication/errors.js';

const SAFE_METHODS = new Set(['GET', 'HEAD', 'OPTIONS']);

const origin = z
  .string()
  .refine(
    (text) => /^https?:\/\/[^/*]+\/?$/i.test(text) && URL.canParse(text),
    'Expected an origin such as https://app.example.com, with no path or wildcard',
  );

/** The `spring.security.csrf.*` properties. */
export class CsrfProperties extends ConfigurationProperties(
  'spring.security.csrf',
  z.object({
    trustedOrigins: z
      .array(origin)
      .default([])
      .describe("Other origins whose pages may change things with a user's cookie or remembered password."),
  }),
) {}

/** Tells where a request began from the headers that browsers set and that pages cannot, so forms need no token. */
export class CrossOriginGuard {
  readonly #trusted: ReadonlySet<string | undefined>;

  constructor({ trustedOrigins }: CsrfProperties) {
    this.#trusted = new Set(trustedOrigins.map(originOf));
  }

  /** Refuses a change that another origin's page asks for. A client that is no browser says nothing, and passes. */
  refuseCrossOrigin(reply: FastifyReply): void {
    if (canChange(reply.request) && this.#isTrusted(reply) === false)
      throw new CsrfError('The request comes from a page of another origin.');
  }

  /** For credentials that only a browser has: a change must also show that it comes from a trusted page. */
  requireSameOrigin(reply: FastifyReply): void {
    this.refuseCrossOrigin(reply);
    if (canChange(reply.request) && this.#isTrusted(reply) === undefined)
      throw new CsrfError('A request that changes something with a session cookie needs an Origin header.');
  }

  #isTrusted(reply: FastifyReply): boolean | undefined {
    const { headers, host, protocol } = reply.request;
    const site = headers['sec-fetch-site'];
    if (site === 'same-origin' || site === 'none') return true;
    const source = headers.origin ?? (headers.referer && originOf(headers.referer));
    if (source === undefined) return site === undefined ? undefined : false;
    if (this.#trusted.has(source) || maySendCookies(source, reply)) return true;
    // A proxy may have ended TLS without saying so, so an HTTPS page of this host counts too.
    return site === undefined && [protocol, 'https'].some((scheme) => source === originOf(`${scheme}://${host}`));
  }
}

class CsrfError extends AccessDeniedError {
  override readonly code: string = 'VERNAL_CSRF';
}

/** A WebSocket begins with a GET, and no same-origin policy applies to it. */
function canChange({ method, headers }: FastifyRequest): boolean {
  return !SAFE_METHODS.has(method) || headers.upgrade?.toLowerCase() === 'websocket';
}

/** Whether CORS, which has run by now, lets that origin act with the user's credentials. */
function maySendCookies(source: string, reply: FastifyReply): boolean {
  return (
    reply.getHeader('access-control-allow-origin') === source &&
    reply.getHeader('access-control-allow-credentials') === 'true'
  );
}

function originOf(url: string): string | undefined {
  return URL.parse(url)?.origin;
}
