import { essenceOf, mayContain, MULTIPART_TYPE, wantsObjects } from '@vernal/boot/http/support';
import type { FastifyRequest } from 'fastify';
import type { core } from 'zod';
import { ResponseStatusError } from '../http/response-status-error.js';
import { type BoundParameter, type Route, valuesOf } from '../mapping/route.js';
import type { BodySettings } from './body-parsers.js';
import type { Fields } from './form-parser.js';
import { charsetOf, decodeText } from './text-decoding.js';
import { parsedBodyOf } from './value-reader.js';

/**
 * Parses the parts whose schemas want objects as JSON, whether they came as text or, from a browser, as a blob. Those and
 * the texts that stand for lists take many times their size once parsed, so they do not get the limit of a whole upload.
 */
export function structuredPartsHook(
  route: Route,
  { parseJson, limits, maxBodySize }: BodySettings,
): ((request: FastifyRequest) => Promise<void>) | undefined {
  const values = route.bound.filter(({ source }) => ['part', 'body', 'query'].includes(source));
  const jsonNames = namesIn(
    values.filter(({ source }) => source !== 'query'),
    wantsObjects,
  );
  const listNames = namesIn(values, (schema) => mayContain(schema, ({ type }) => type === 'array' || type === 'set'));
  if (jsonNames.size + listNames.size === 0) return undefined;
  const limit = route.bodyLimit ?? Math.max(maxBodySize, limits.maxFileSize);

  return async (request) => {
    const fields = parsedBodyOf(request) as Fields | undefined;
    if (fields === undefined || essenceOf(request.headers['content-type']) !== MULTIPART_TYPE) return;
    let size = 0;
    const count = (part: unknown): void => {
      size += part instanceof File ? part.size : Buffer.byteLength(part as string);
      if (size > limit) throw new ResponseStatusError(413, `The JSON parts and lists are larger than ${limit} bytes.`);
    };
    const parse = async (part: unknown): Promise<unknown> => {
      if (Array.isArray(part)) return Promise.all(part.map(parse));
      count(part);
      const text = part instanceof File ? await textOf(part) : (part as string);
      try {
        return parseJson(request, text);
      } catch {
        // Text that is not JSON stays as it is, for the schema to refuse along with the other fields.
        return text;
      }
    };
    for (const [name, part] of Object.entries(fields)) {
      if (jsonNames.has(name)) fields[name] = await parse(part);
      else if (listNames.has(name.split('[', 1)[0]!) || listNames.has(name))
        for (const text of [part].flat()) if (typeof text === 'string') count(text);
    }
  };
}

function namesIn(parameters: readonly BoundParameter[], test: (schema: core.$ZodType) => boolean): Set<string> {
  return new Set(parameters.flatMap(valuesOf).flatMap(({ name, schema }) => (test(schema) ? name : [])));
}

async function textOf(file: File): Promise<string> {
  return decodeText(new Uint8Array(await file.arrayBuffer()), charsetOf(file.type));
}
