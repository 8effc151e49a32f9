import { isStream } from '../request/bodies.js';
import { parseHttpUrl } from '../settings/client-settings.js';
import type { Incoming, Outgoing } from './exchange.js';

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
/** All that follows to another origin. Any other header may be a key under a name of the service's own choice. */
const HARMLESS = new Set(['accept', 'accept-encoding', 'accept-language', 'range', 'user-agent']);

/** The request that a redirect asks for, unless following it could lose a write or give something away. */
export function redirectOf(request: Outgoing, { status, headers: { location } }: Incoming): Outgoing | undefined {
  if (!REDIRECTS.has(status) || typeof location !== 'string') return undefined;
  const url = parseHttpUrl(location, request.origin + request.path);
  if (!url || (url.protocol === 'http:' && request.origin.startsWith('https:'))) return undefined;
  const isSameOrigin = url.origin === request.origin;
  const next = { ...request, origin: url.origin, path: url.pathname + url.search };

  const isRead = request.method === 'GET' || request.method === 'HEAD';
  if (!isRead && status !== 303) {
    // Browsers turn a POST into a GET at a 301 or a 302, which would pass for a write that has succeeded.
    return isSameOrigin && status >= 307 && !isStream(request.body) ? next : undefined;
  }
  const isKept = (name: string): boolean => (isSameOrigin ? !name.startsWith('content-') : HARMLESS.has(name));
  const headers = Object.fromEntries(Object.entries(request.headers).filter(([name]) => isKept(name)));
  return { ...next, method: isRead ? request.method : 'GET', headers, body: undefined };
}
