import { z } from 'zod';

const PORTS = /:\[(\*|\d+(?:,\d+)*)\]$/;
const ORIGIN = /^(\*|[a-z][\w+.-]*:\/\/(\[[\da-f:.]+\]|[^/\s[\]]+)(:[\d*]+|:\[(\*|\d+(,\d+)*)\])?\/?)$/i;

/** A list of origins. One value with commas is split at each of them, even within `:[8080,8081]`, so those are rejoined. */
export const origins = z
  .array(z.string())
  .overwrite((texts) => (texts.length === 0 ? texts : texts.join(',').split(/,(?![\d,]*\])/)))
  .superRefine((texts, context) => {
    for (const text of texts.filter((one) => !ORIGIN.test(one)))
      context.addIssue(
        `Expected an origin such as https://example.com, https://*.example.com or http://localhost:[*], not "${text}"`,
      );
  });

/** As in Spring: `*` is any text, `:[8080,8081]` is one of those ports, and `:[*]` is any port or none. */
export function toMatcher(pattern: string): RegExp {
  const origin = pattern.replace(/\/$/, '');
  const ports = PORTS.exec(origin)?.[1];
  const host = origin.replace(PORTS, '').replace(/[^\w*]/g, '\\$&');
  const port = ports === undefined ? '' : ports === '*' ? '(:\\d+)?' : `:(${ports.replaceAll(',', '|')})`;
  return new RegExp(`^${host.replaceAll('*', '[\\w.:-]*')}${port}$`, 'i');
}
