import {
  BYTES_TYPE,
  essenceOf,
  FORM_TYPE,
  isInRange,
  JSON_TYPE,
  MULTIPART_TYPE,
  toJson,
} from '@vernal/boot/http/support';
import { invalidArgument } from '../support/errors.js';
import { type CollectionFormat, entriesOf, fieldNameOf, itemsOf, toPairs, toText } from './values.js';

/** A body as it is sent. A stream can be sent only once. */
export type RequestContent = string | Uint8Array | Blob | AsyncIterable<Uint8Array | string>;

export interface EncodedBody {
  readonly type: string;
  readonly content: RequestContent;
}

export function isStream(content: unknown): content is AsyncIterable<Uint8Array | string> {
  return typeof content === 'object' && content !== null && Symbol.asyncIterator in content;
}

/** Text, bytes and streams go as they are. Other data is written in the given media type, which is JSON by default. */
export function encodeBody(value: unknown, type: string | undefined, format: CollectionFormat): EncodedBody {
  if (typeof value === 'string') return { type: type ?? 'text/plain; charset=utf-8', content: value };
  if (value instanceof Blob) return { type: type ?? (value.type || BYTES_TYPE), content: value };
  const content = toBytes(value) ?? value;
  if (content instanceof Uint8Array || isStream(content)) return { type: type ?? BYTES_TYPE, content };
  const essence = essenceOf(type);
  if (value instanceof FormData || essence === MULTIPART_TYPE) return toMultipart(entriesOf(value), format);
  if (value instanceof URLSearchParams || essence === FORM_TYPE) {
    const pairs = [...entriesOf(value)].flatMap(([name, field]) => toPairs(name, field, format));
    return { type: type ?? FORM_TYPE, content: pairs.join('&') };
  }
  if (type === undefined || isInRange(essence, JSON_TYPE))
    return { type: type ?? JSON_TYPE, content: writeJson(value) };
  throw invalidArgument(`its body cannot be written as ${essence}`, 'pass the body as a string, bytes or a stream.');
}

function writeJson(value: unknown): string {
  try {
    const json: string | undefined = toJson(value);
    if (json === undefined) throw new TypeError(`JSON has no form for a ${typeof value}.`);
    return json;
  } catch (cause) {
    throw invalidArgument(
      'its body cannot be written as JSON',
      'pass data with no function, promise or circle in it.',
      {
        cause,
      },
    );
  }
}

function toBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return value instanceof ArrayBuffer ? new Uint8Array(value) : undefined;
}

/** As one `Blob`, which knows its length, can be sent again, and leaves the bytes of a file on the disk until then. */
export function toMultipart(fields: Iterable<readonly [string, unknown]>, format: CollectionFormat): EncodedBody {
  const boundary = `vernal-${crypto.randomUUID()}`;
  const parts = [...fields].flatMap(([name, value]) => {
    const textName = fieldNameOf(name, value, format);
    return itemsOf(value).flatMap((item) => {
      const [headers, content] = toPart(name, item);
      return [
        `--${boundary}\r\nContent-Disposition: form-data; name=${quote(headers ? name : textName)}${headers}\r\n\r\n`,
        content,
        '\r\n',
      ];
    });
  });
  return { type: `${MULTIPART_TYPE}; boundary=${boundary}`, content: new Blob([...parts, `--${boundary}--\r\n`]) };
}

function toPart(name: string, value: unknown): [headers: string, content: string | Blob] {
  const bytes = toBytes(value);
  const blob = bytes ? new Blob([bytes]) : value;
  if (blob instanceof Blob) {
    const fileName = blob instanceof File ? blob.name : name;
    return [`; filename=${quote(fileName)}\r\nContent-Type: ${blob.type || BYTES_TYPE}`, blob];
  }
  if (isStream(value)) {
    throw invalidArgument(
      `the part ${JSON.stringify(name)} is a stream`,
      'pass a File, or a Blob from fs.openAsBlob().',
    );
  }
  const isData = typeof value === 'object' && !(value instanceof Date || value instanceof URL);
  return isData ? [`\r\nContent-Type: ${JSON_TYPE}`, writeJson(value)] : ['', toText(name, value)];
}

/** As browsers do it, and the backslash too, which many parsers take for an escape. */
function quote(name: string): string {
  return `"${name.replace(/["\\\r\n]/g, encodeURIComponent)}"`;
}
