import { ResponseStatusError } from '../http/response-status-error.js';
import { decoderFor } from './text-decoding.js';

export type Fields = Record<string, unknown>;

/** The fields of a URL-encoded form. Its escapes stand for bytes in its character set, which Node's parsers fix as UTF-8. */
export function parseForm(body: Buffer, charset: string | undefined): Fields {
  // Escapes and separators are single bytes.
  if (/^(utf-?16|ucs-?2|unicode)/i.test(charset ?? '')) throw new ResponseStatusError(415, 'A form cannot be UTF-16.');
  const decodeBytes = decoderFor(charset);
  const decode = (text: string): string => {
    if (!/[%+\x80-\xff]/.test(text)) return text;
    if (/%(?![\da-f]{2})/i.test(text))
      throw new ResponseStatusError(400, 'The form has a % that starts no escape. Send a percent sign as %25.');
    const bytes = text.replaceAll('+', ' ').replace(/%([\da-f]{2})/gi, (_, hex: string) => fromHex(hex));
    return decodeBytes(Buffer.from(bytes, 'latin1'));
  };
  const fields = Object.create(null) as Fields;
  for (const pair of body.toString('latin1').split('&')) {
    const equals = pair.includes('=') ? pair.indexOf('=') : pair.length;
    if (pair !== '') addField(fields, decode(pair.slice(0, equals)), decode(pair.slice(equals + 1)));
  }
  return fields;
}

/** A name that is repeated gets a list. */
export function addField(fields: Fields, name: string, value: unknown): void {
  const earlier = fields[name];
  if (Array.isArray(earlier)) earlier.push(value);
  else fields[name] = earlier === undefined ? value : [earlier, value];
}

function fromHex(digits: string): string {
  return String.fromCharCode(Number.parseInt(digits, 16));
}
