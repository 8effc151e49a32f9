import { randomBytes } from 'node:crypto';
import type { FastifyReply, FastifyRequest } from '@vernal/starter-web';
import { parse } from 'cookie';
import { Cookie } from '../sessions/cookies.js';
import { digest } from '../stores/digest.js';

const NAME = /^(?:__Host-)?LOGIN-([\w-]{12})$/;
const LIFETIME = 15 * 60_000;
const MAX_PENDING = 4;
const MAX_RETURN_LENGTH = 1024;

/** A login that has gone to the provider. Its state and nonce are derived from its PKCE verifier. */
export class PendingLogin {
  readonly state: string;
  readonly nonce: string;

  /** The state depends on the registration too, so one provider's answer cannot pass for another's. */
  constructor(
    registrationId: string,
    readonly returnTo: string,
    readonly verifier: string = randomBytes(32).toString('base64url'),
  ) {
    this.state = digest('state', registrationId, verifier);
    this.nonce = digest('nonce', registrationId, verifier);
  }
}

/** Keeps each pending login in a cookie of its own, so tabs do not disturb each other and strangers fill no table. */
export class PendingLogins {
  constructor(private readonly secure: boolean | undefined) {}

  save(reply: FastifyReply, { state, verifier, returnTo }: PendingLogin): void {
    // Browsers list the oldest first.
    const ids = Object.keys(parse(reply.request.headers.cookie ?? '')).flatMap((name) => NAME.exec(name)?.[1] ?? []);
    for (const id of ids.slice(0, 1 - MAX_PENDING)) this.#cookieFor(id).clear(reply);
    this.#cookieFor(state).write(reply, `${verifier}.${Buffer.from(returnTo).toString('base64url')}`);
  }

  /** The login that the provider's answer belongs to, if this browser began it. */
  take(reply: FastifyReply, registrationId: string, state: string | null): PendingLogin | undefined {
    if (state === null || !/^[\w-]{43}$/.test(state)) return undefined;
    const cookie = this.#cookieFor(state);
    const [verifier, encoded] = cookie.read(reply.request)?.split('.') ?? [];
    if (encoded === undefined) return undefined;
    cookie.clear(reply);
    const returnTo = toLocalAddress(Buffer.from(encoded, 'base64url').toString());
    const login = returnTo === undefined ? undefined : new PendingLogin(registrationId, returnTo, verifier);
    return login?.state === state ? login : undefined;
  }

  /** Lax whatever the session's cookie is, because the provider's redirect comes from another site. */
  #cookieFor(state: string): Cookie {
    return new Cookie(`LOGIN-${state.slice(0, 12)}`, {
      path: '/',
      sameSite: 'lax',
      secure: this.secure,
      maxAge: LIFETIME,
    });
  }
}

/** The path and query of an address, if a browser would stay on this site for it. */
export function toLocalAddress(address: unknown): string | undefined {
  const site = 'https://site.invalid';
  const url = typeof address === 'string' && address.startsWith('/') ? URL.parse(address, site) : null;
  if (url?.origin !== site) return undefined;
  const local = url.href.slice(site.length);
  // Dot segments can leave two slashes at the start, which name a host.
  return /^\/(?!\/)/.test(local) && local.length <= MAX_RETURN_LENGTH ? local : undefined;
}

/** Whether a browser is loading a page, as opposed to a script that asks for data. */
export function isNavigation({ headers }: FastifyRequest): boolean {
  const mode = headers['sec-fetch-mode'];
  return mode === 'navigate' || (headers['sec-fetch-dest'] === undefined && /text\/html/.test(headers.accept ?? ''));
}
