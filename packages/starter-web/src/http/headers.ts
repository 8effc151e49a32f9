import { VernalError } from '@vernal/core';
import type { FastifyReply } from 'fastify';

/** Headers by name. A list sends the header once for each value. */
export type HttpHeaders = Readonly<Record<string, string | number | readonly string[]>>;

export function setHeaders(reply: FastifyReply, headers: HttpHeaders): FastifyReply {
  // A copy, because Fastify adds later cookies to the list that it was given, and a response may be sent twice.
  for (const [name, value] of Object.entries(headers))
    reply.header(name, typeof value === 'object' ? [...value] : value);
  return reply;
}

/** With names in lower case, and values that cannot break out of their lines. */
export function toSafeHeaders(headers: HttpHeaders): HttpHeaders {
  return Object.fromEntries(
    Object.entries(headers).map(([name, value]) => {
      if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) {
        throw new VernalError(`${JSON.stringify(name)} cannot be the name of a header.`, {
          code: 'VERNAL_INVALID_RESPONSE',
          fix: 'use letters, digits and hyphens.',
        });
      }
      return [name.toLowerCase(), typeof value === 'object' ? value.map(toHeaderValue) : toHeaderValue(String(value))];
    }),
  );
}

/** Percent-encodes what a header cannot carry, so that no text can end the header or fail the response. */
function toHeaderValue(text: string): string {
  return text.replace(/[^\t -~]+/g, percentEncode);
}

/** Percent-encodes what a URL cannot hold, and leaves the escapes that it already has. */
export function toUrl(text: string): string {
  return text.replace(/[^!-~]+|["<>\\^`{|}]/g, percentEncode);
}

/** The `Content-Disposition` of a download, with the name in full for clients that follow RFC 6266. */
export function attachmentDisposition(fileName: string): string {
  const plain = fileName.replace(/[^ -~]|["\\%/]/g, '_');
  const full = plain === fileName ? '' : `; filename*=UTF-8''${fileName.replace(/[^\w.-]+/g, percentEncode)}`;
  return `attachment; filename="${plain}"${full}`;
}

function percentEncode(text: string): string {
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
}
