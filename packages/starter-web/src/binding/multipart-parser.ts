import type { BusboyHeaders } from '@fastify/busboy';
import type { FastifyRequest } from 'fastify';
import { ResponseStatusError } from '../http/response-status-error.js';
import { load } from '../support/load.js';
import { addField, type Fields } from './form-parser.js';
import { charsetOf } from './text-decoding.js';

export interface MultipartLimits {
  readonly maxFileSize: number;
  readonly maxRequestSize: number;
  readonly maxParts: number;
}

/** Splits a multipart body, which Fastify has read within its limit, into texts and `File`s. */
export function createMultipartParser({
  maxFileSize,
  maxParts,
}: MultipartLimits): (request: FastifyRequest, body: Buffer) => Promise<Fields> {
  return (request, body) =>
    new Promise<Fields>((resolve, reject) => {
      const parts: { name: string; value: () => unknown }[] = [];
      const tooLarge = (detail: string): void => reject(new ResponseStatusError(413, detail));
      const { Busboy } = load('@fastify/busboy');
      const busboy = new Busboy({
        headers: request.headers as BusboyHeaders,
        defCharset: charsetOf(request.headers['content-type']) ?? 'utf8',
        limits: { fileSize: maxFileSize, fieldSize: body.length, parts: maxParts },
        isPartAFile: (_name, _type, fileName) => fileName !== undefined,
      });
      busboy.on('field', (name, text) => {
        if (isDamaged(text, body)) reject(new ResponseStatusError(415, 'A field cannot be decoded. Send it as UTF-8.'));
        parts.push({ name, value: () => text });
      });
      busboy.on('file', (name, stream, fileName, _encoding, type) => {
        const chunks: Buffer<ArrayBuffer>[] = [];
        stream.on('data', (chunk: Buffer<ArrayBuffer>) => chunks.push(chunk));
        stream.on('limit', () => tooLarge(`A file is larger than ${maxFileSize} bytes.`));
        stream.on('error', reject);
        // A browser sends a file input that was left empty as a part with no name and no content.
        parts.push({
          name,
          value: () => (fileName || chunks.length > 0 ? new File(chunks, fileName, { type }) : undefined),
        });
      });
      busboy.on('partsLimit', () => tooLarge(`The upload has more than ${maxParts} parts.`));
      busboy.on('error', reject);
      busboy.on('finish', () => resolve(group(parts)));
      busboy.end(body);
    }).catch((cause: unknown) => {
      throw cause instanceof ResponseStatusError
        ? cause
        : new ResponseStatusError(400, 'The multipart body is malformed.', { cause });
    });
}

/** busboy knows few character sets, and turns what it cannot decode into characters that the client never sent. */
function isDamaged(text: string, body: Buffer): boolean {
  const suspect = /[\x80-\x9f\ufffd]/.exec(text);
  return suspect !== null && !body.includes(suspect[0]);
}

function group(parts: readonly { name: string; value: () => unknown }[]): Fields {
  const fields = Object.create(null) as Fields;
  for (const part of parts) {
    const value = part.value();
    if (value !== undefined) addField(fields, part.name, value);
  }
  return fields;
}
