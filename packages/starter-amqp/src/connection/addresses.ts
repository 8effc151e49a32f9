import { VernalError } from '@vernal/core';
import type { RabbitProperties } from './rabbit-properties.js';

/** One node of the broker, and how to log in to it. */
export interface Address {
  readonly host: string;
  readonly port: number;
  readonly isTls: boolean;
  readonly username: string;
  readonly password: string;
  readonly virtualHost: string;
}

type Written = { readonly [Part in keyof Address]?: Address[Part] | undefined };

/** What an address leaves out comes from the first one, and then from the other keys. */
export function readAddresses(properties: RabbitProperties): Address[] {
  const { addresses, host, port, ssl } = properties;
  const written: Written[] = addresses.length > 0 ? addresses.map(parseAddress) : [{ host, port }];
  // If anything asks for TLS, no node is sent the password without it.
  const isTls = ssl.enabled || Boolean(ssl.bundle) || written.some((address) => address.isTls);
  const first = written[0]!;
  return written.map((address) => ({
    host: address.host!,
    port: address.port ?? (isTls ? 5671 : 5672),
    isTls,
    username: address.username ?? first.username ?? properties.username,
    password: address.password ?? first.password ?? properties.password,
    virtualHost: address.virtualHost ?? first.virtualHost ?? properties.virtualHost,
  }));
}

/** Without the login, so that it is safe to print. */
export function describeAddress({ host, port }: Address): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

function parseAddress(text: string, index: number): Written {
  const hasScheme = text.includes('://');
  const url = URL.parse(hasScheme ? text : `amqp://${text}`);
  const isValid = url && /^amqps?:$/.test(url.protocol) && url.hostname && url.port !== '0' && !url.search && !url.hash;
  // An @ that did not end a login belongs to a password whose start would be taken for the host.
  if (!isValid || url.pathname.includes('@') || (!hasScheme && text.includes('@'))) throw invalidAddress(index);
  try {
    return {
      host: url.hostname.replace(/^\[|\]$/g, ''),
      port: Number(url.port) || undefined,
      isTls: url.protocol === 'amqps:',
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password) || undefined,
      virtualHost: decodeURIComponent(url.pathname.slice(1)) || undefined,
    };
  } catch {
    throw invalidAddress(index);
  }
}

/** The text is not shown, since it may hold a password. */
function invalidAddress(index: number): VernalError {
  return new VernalError(`Entry ${index + 1} of spring.rabbitmq.addresses is not the address of a broker.`, {
    code: 'VERNAL_AMQP_INVALID_ADDRESS',
    facts: { index },
    fix: 'write host:port, or an amqp:// or amqps:// URL with no query, whose password and virtual host are percent-encoded.',
  });
}
