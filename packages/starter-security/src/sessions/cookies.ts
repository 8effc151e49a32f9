import type { FastifyReply, FastifyRequest } from '@vernal/starter-web';
import { parse, serialize } from 'cookie';
import type { ServletSessionProperties } from './session-properties.js';

export type CookieSettings = ServletSessionProperties['cookie'];

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** Reads and writes one of the starter's cookies, as strictly as the request allows. */
export class Cookie {
  constructor(
    private readonly defaultName: string,
    private readonly settings: Readonly<Omit<CookieSettings, 'httpOnly'>>,
  ) {}

  read(request: FastifyRequest): string | undefined {
    const { cookie } = request.headers;
    return cookie === undefined ? undefined : parse(cookie)[this.#nameFor(request)];
  }

  write(reply: FastifyReply, value: string): void {
    const { maxAge } = this.settings;
    this.#set(reply, value, maxAge && Math.ceil(maxAge / 1000));
  }

  clear(reply: FastifyReply): void {
    this.#set(reply, '', 0);
  }

  /** With the prefix, a browser lets no other host of the domain, and no plain HTTP page, plant the cookie. */
  get nameOverHttps(): string {
    const { name, domain, path, secure = true } = this.settings;
    return name ?? (secure && domain === undefined && path === '/' ? `__Host-${this.defaultName}` : this.defaultName);
  }

  #nameFor(request: FastifyRequest): string {
    return this.#isSecure(request) ? this.nameOverHttps : (this.settings.name ?? this.defaultName);
  }

  #set(reply: FastifyReply, value: string, maxAge: number | undefined): void {
    const { domain, path, sameSite } = this.settings;
    const attributes = { domain, path, sameSite, maxAge, httpOnly: true, secure: this.#isSecure(reply.request) };
    reply.header('set-cookie', serialize(this.#nameFor(reply.request), value, attributes));
  }

  /** A request that looks like plain HTTP may have come through a proxy, so only a developer's own machine is exempt. */
  #isSecure({ protocol, hostname, headers }: FastifyRequest): boolean {
    const { secure, sameSite } = this.settings;
    const isProxied = 'x-forwarded-for' in headers || 'x-forwarded-proto' in headers || 'forwarded' in headers;
    return secure ?? (protocol === 'https' || sameSite === 'none' || isProxied || !isLoopback(hostname));
  }
}

export function isLoopback(hostname: string): boolean {
  return LOOPBACK.test(hostname);
}
