import type { FastifyRequest } from 'fastify';
import { essenceOf, MULTIPART_TYPE } from '../http/media-types.js';
import { ResponseStatusError } from '../http/response-status-error.js';
import { type Route, valuesOf } from '../mapping/route.js';
import { wantsObjects } from '../schemas/schema-structure.js';
import type { BodySettings } from './body-parsers.js';
import type { Fields } from './form-parser.js';
import { charsetOf, decodeText } from './text-decoding.js';
import { parsedBodyOf } from './value-reader.js';

/** Parses the parts whose schemas want objects as JSON, whether they came as text or, from a browser, as a blob. */
export function jsonPartsHook(
  route: Route,
  { parseJson, limits, maxBodySize }: BodySettings,
): ((request: FastifyRequest) => Promise<void>) | undefined {
  const names = route.bound
    .filter(({ source }) => source === 'part' || source === 'body')
    .flatMap(valuesOf)
    .filter(({ schema }) => wantsObjects(schema))
    .map(({ name }) => name);
  if (names.length === 0) return undefined;
  // Parsed JSON takes many times its size, so the limit of a whole upload would be far too generous.
  const limit = route.bodyLimit ?? Math.max(maxBodySize, limits.maxFileSize);

  return async (request) => {
    const fields = parsedBodyOf(request) as Fields | undefined;
    if (fields === undefined || essenceOf(request.headers['content-type']) !== MULTIPART_TYPE) return;
    let size = 0;
    const parse = async (part: unknown): Promise<unknown> => {
      if (Array.isArray(part)) return Promise.all(part.map(parse));
      size += part instanceof File ? part.size : Buffer.byteLength(part as string);
      if (size > limit) throw new ResponseStatusError(413, `The JSON parts are larger than ${limit} bytes.`);
      const text = part instanceof File ? await textOf(part) : (part as string);
      try {
        return parseJson(request, text);
      } catch {
        // Text that is not JSON stays as it is, for the schema to refuse along with the other fields.
        return text;
      }
    };
    for (const name of new Set(names)) if (name in fields) fields[name] = await parse(fields[name]);
  };
}

async function textOf(file: File): Promise<string> {
  return decodeText(new Uint8Array(await file.arrayBuffer()), charsetOf(file.type));
}
