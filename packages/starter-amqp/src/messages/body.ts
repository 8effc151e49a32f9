import { messageOf } from '../connection/errors.js';
import { invalidMessage, UnreadableMessageError } from './message.js';

export const JSON_TYPE = 'application/json';
const BYTES_TYPE = 'application/octet-stream';
const utf8 = new TextDecoder('utf-8', { fatal: true });

/** Bytes travel as they are, and so does a string that is given a type other than JSON. Anything else becomes JSON. */
export function encodeBody(
  body: unknown,
  contentType?: string,
): { readonly content: Buffer; readonly contentType: string } {
  // Bytes are copied, because the caller may reuse them while the message waits.
  if (body instanceof Uint8Array) return { content: Buffer.from(body), contentType: contentType ?? BYTES_TYPE };
  if (contentType && kindOf(contentType) !== 'JSON') {
    if (typeof body === 'string') return { content: Buffer.from(body), contentType };
    throw invalidMessage(
      `its body would be written as JSON, and its content type is ${JSON.stringify(contentType)}`,
      'send a string or bytes with that type, or leave the type out.',
    );
  }
  try {
    if (body === undefined) throw new TypeError('it is undefined');
    return { content: Buffer.from(JSON.stringify(body, toJson)), contentType: contentType ?? JSON_TYPE };
  } catch (error) {
    throw invalidMessage(
      `its body is not JSON (${messageOf(error).split('\n')[0]})`,
      'send objects, arrays, texts, finite numbers, big integers, booleans, dates and null, or else bytes.',
    );
  }
}

export function decodeBody(content: Buffer, contentType: string | undefined): unknown {
  const kind = kindOf(contentType);
  if (kind === 'bytes') return content;
  try {
    const text = utf8.decode(content);
    return kind === 'text' ? text : JSON.parse(text);
  } catch {
    // The parser's own message quotes the body, which may be private.
    throw new UnreadableMessageError(`its body is not ${kind} in UTF-8`);
  }
}

function kindOf(contentType = ''): 'JSON' | 'text' | 'bytes' {
  const type = contentType.split(';')[0]!.trim().toLowerCase();
  if (type === '' || /\bjson$/.test(type)) return 'JSON';
  return type.startsWith('text/') ? 'text' : 'bytes';
}

/** Writes a big integer as text, and refuses what `JSON.stringify` would leave out or write as `{}` or `null`. */
function toJson(this: Record<string, unknown>, key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  const original = this[key];
  const isLost =
    typeof value === 'object' && value !== null
      ? !/^\[object (Object|Array)]$/.test(Object.prototype.toString.call(value))
      : ['function', 'symbol'].includes(typeof value) ||
        (typeof value === 'number' && !Number.isFinite(value)) ||
        (original instanceof Date && value === null);
  if (!isLost) return value;
  const kind = typeof value === 'number' ? String(value) : (original as object).constructor.name;
  throw new TypeError(`${key === '' ? 'the body' : `"${key}"`} holds ${kind}, which JSON cannot`);
}
