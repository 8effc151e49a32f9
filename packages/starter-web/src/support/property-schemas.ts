import { isIP } from 'node:net';
import { dataSize, duration } from '@vernal/boot';
import { z } from 'zod';

const NAMED_NETWORKS = ['loopback', 'linklocal', 'uniquelocal'];
/** With the shared address space, where carriers and many Kubernetes networks put their proxies. */
export const PRIVATE_NETWORKS = [...NAMED_NETWORKS, '100.64.0.0/10'];

export const size = (): ReturnType<typeof dataSize> =>
  dataSize().refine((bytes) => bytes > 0, 'Expected a size above 0');

/** Node's timers take whole milliseconds, and fire at once if given more than 32 bits of them. */
export const timeout = (): ReturnType<typeof duration> =>
  duration().refine((time) => Number.isInteger(time) && time < 2 ** 31, 'Expected whole milliseconds, up to 24 days');

export const proxy = z
  .string()
  .refine(isProxyRange, 'Expected an address, a range such as 10.0.0.0/8, loopback, linklocal or uniquelocal');

function isProxyRange(text: string): boolean {
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  const mostBits = { 4: 32, 6: 128 }[isIP(address)] ?? 0;
  return NAMED_NETWORKS.includes(text) || (Number(bits) >= 1 && Number(bits) <= mostBits);
}
