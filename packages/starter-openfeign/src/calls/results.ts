import { ProblemDetail } from '@vernal/boot/http';
import {
  acceptingJson,
  essenceOf,
  isInRange,
  isStatus,
  JSON_TYPE,
  mayContain,
  PROBLEM_TYPE,
  type Validation,
  type Validator,
  validatorFor,
} from '@vernal/boot/http/support';
import type { Awaitable } from '@vernal/core';
import { z, type ZodType } from 'zod';
import { type FailedCall, invalidAnswer, type ResponseHeaders, RestClientResponseError } from '../support/errors.js';
import { load } from '../support/load.js';
import { decompress, isCompressed } from '../transport/decompress.js';
import { ERROR_BODY_LIMIT, type Incoming } from '../transport/exchange.js';
import { parseJson } from './parse-json.js';

const MOST_FIELDS = 10;
const TEXT_TYPE = /^text\/|[/+]xml$|^application\/x-(ndjson|www-form-urlencoded)$|^$/;
const UTF8 = new TextDecoder('utf-8', { fatal: true });
const validators = new WeakMap<ZodType, Validator>();

/** What a call gives in place of the body that its `Content-Type` suggests. `entity` is a {@link ClientResponse}. */
export type ResponseForm = 'json' | 'text' | 'bytes' | 'stream' | 'entity';

/** A body with its status and headers. */
export interface ClientResponse<T = unknown> {
  readonly status: number;
  readonly headers: ResponseHeaders;
  readonly body: T;
}

/** What a caller wants of a successful answer. */
export interface Expectation {
  readonly form: ResponseForm | undefined;
  readonly schema: ZodType | undefined;
}

/** The body of an answer that is whole and not compressed. An empty one is `undefined`. */
export function readBody({ headers, body }: Incoming, { form, schema }: Expectation, call: FailedCall): unknown {
  const bytes = body as Buffer;
  const contentType = headers['content-type']?.toString();
  if (form === 'bytes') return bytes;
  if (form === 'text') return toText(bytes, contentType, call);
  const type = essenceOf(contentType);
  if (bytes.length === 0) return form !== 'json' && type.startsWith('text/') ? '' : undefined;
  if (form !== 'json' && !isInRange(type, JSON_TYPE) && !(type === '' && schema)) {
    return TEXT_TYPE.test(type) ? toText(bytes, contentType, call) : bytes;
  }
  const text = toText(bytes, contentType, call);
  try {
    return parseJson(text, () => schema !== undefined && mayContain(schema, (part) => part.type === 'bigint'));
  } catch {
    // The parser's message quotes the answer.
    throw invalidAnswer(call, 'is not valid JSON');
  }
}

/** Gives a promise only if the schema waits for something. */
export function check(body: unknown, schema: ZodType, call: FailedCall): Awaitable<unknown> {
  if (!validators.has(schema)) validators.set(schema, validatorFor(schema, acceptingJson));
  try {
    const result = validators.get(schema)!(body);
    return result instanceof Promise ? result.then((settled) => dataOf(settled, call)) : dataOf(result, call);
  } catch (cause) {
    // A recursive schema overflows the stack on a deep enough answer.
    throw cause instanceof RangeError ? invalidAnswer(call, `could not be checked (${cause.message})`) : cause;
  }
}

function dataOf({ data, issues }: Validation, call: FailedCall): unknown {
  if (!issues) return data;
  const errors = issues
    .slice(0, MOST_FIELDS)
    .map(({ path, message }) => ({ field: z.core.toDotPath(path).slice(0, 200), message: message.slice(0, 200) }));
  const listed = errors.map(({ field, message }) => `${field || 'the body'}: ${message}`).join('; ');
  throw invalidAnswer(call, `does not fit its schema (${listed.replace(/\p{Cc}/gu, ' ')})`, { errors });
}

/** The status is what matters most, so a body that cannot be read is only left out. */
export async function toResponseError(answer: Incoming, call: FailedCall): Promise<RestClientResponseError> {
  const { status, headers } = answer;
  const contentType = headers['content-type']?.toString();
  let [body, problem]: [string, ProblemDetail | undefined] = ['', undefined];
  try {
    const plain = isCompressed(answer) ? await decompress(answer, ERROR_BODY_LIMIT, call) : answer;
    body = toText(plain.body as Buffer, contentType, call);
    if (essenceOf(contentType) === PROBLEM_TYPE && isStatus(status)) problem = toProblem(status, JSON.parse(body));
  } catch {}
  return new RestClientResponseError(call, { status, headers, body, problem });
}

/** RFC 9457 says to ignore a member of the wrong type. */
function toProblem(status: number, members: Record<string, unknown>): ProblemDetail {
  const { type, title, detail, instance, status: _, ...properties } = members;
  const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  const fields = { type: text(type), title: text(title), detail: text(detail), instance: text(instance) };
  return new ProblemDetail(status, { ...fields, properties });
}

function toText(bytes: Buffer, contentType: string | undefined, call: FailedCall): string {
  const charset = contentType && /;\s*charset\s*=\s*"?([^";\s]+)/i.exec(contentType)?.[1]?.toLowerCase();
  try {
    if (!charset || charset === 'utf-8') return UTF8.decode(bytes);
    return new (load('@exodus/bytes/encoding.js').TextDecoder)(charset, { fatal: true }).decode(bytes);
  } catch {
    throw invalidAnswer(call, 'is not text in the character set that it names, or in UTF-8 if it names none');
  }
}
