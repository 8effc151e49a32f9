/** Where a server listens. */
export interface Address {
  readonly host: string;
  readonly port: number;
}

/** What a Redis URL says. */
export interface RedisUrl extends Address {
  readonly username: string | undefined;
  readonly password: string | undefined;
  readonly database: number | undefined;
  readonly isSecure: boolean;
}

/** Gives `undefined` for any other text. It throws nothing, since the errors of `URL` quote the password. */
export function parseRedisUrl(text: string): RedisUrl | undefined {
  try {
    const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(text);
    const path = /^(?:\/(\d+)?)?$/.exec(pathname);
    if (!/^rediss?:$/.test(protocol) || !hostname || !path || search || hash) return undefined;
    // As for redis-cli, a lone name before the @ is a password.
    const [user, secret] = password ? [username, password] : ['', username];
    return {
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port || 6379),
      username: decodeURIComponent(user) || undefined,
      password: decodeURIComponent(secret) || undefined,
      database: path[1] === undefined ? undefined : Number(path[1]),
      isSecure: protocol === 'rediss:',
    };
  } catch {
    return undefined;
  }
}

/** Reads `host:port` or `[::1]:port`, and gives `undefined` for any other text. */
export function parseAddress(text: string): Address | undefined {
  const url = /^[^/@]+:\d+$/.test(text) ? parseRedisUrl(`redis://${text}`) : undefined;
  return url && { host: url.host, port: url.port };
}

export function formatAddress({ host, port }: Address): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}
