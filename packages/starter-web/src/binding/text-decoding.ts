import { ResponseStatusError } from '../http/response-status-error.js';
import { load } from '../support/load.js';

type Decoder = (bytes: Uint8Array) => string;

/** By the encoding's own name, of which there are few. */
const decoders = new Map<string, Decoder>();

export function charsetOf(contentType: string | undefined): string | undefined {
  return contentType?.includes(';') ? /;\s*charset\s*=\s*"?([^";\s]+)/i.exec(contentType)?.[1] : undefined;
}

/** A body's text. A byte-order mark overrules the character set. */
export function decodeText(bytes: Uint8Array, charset: string | undefined): string {
  return decoderFor(load('@exodus/bytes/encoding.js').getBOMEncoding(bytes) ?? charset)(bytes);
}

/** Refuses bytes that are not text in the character set, which a lenient decoder would damage. */
export function decoderFor(charset = 'utf-8'): Decoder {
  const known = decoders.get(charset);
  if (known) return known;
  const encoding = load('@exodus/bytes/encoding.js').normalizeEncoding(charset);
  if (encoding === null || encoding === 'replacement')
    throw new ResponseStatusError(415, 'The body has a character set that is not supported. Send it as UTF-8.');
  if (!decoders.has(encoding)) decoders.set(encoding, createDecoder(encoding));
  return decoders.get(encoding)!;
}

function createDecoder(encoding: string): Decoder {
  const { TextDecoder } = load('@exodus/bytes/encoding.js');
  // A signature over UTF-8 text covers its byte-order mark too.
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: encoding === 'utf-8' });
  return (bytes) => {
    try {
      return decoder.decode(bytes);
    } catch (cause) {
      const detail = `The body is not valid ${encoding} text. Name its charset in Content-Type, or send it as UTF-8.`;
      throw new ResponseStatusError(400, detail, { cause });
    }
  };
}
