import type { BusboyHeaders } from '@fastify/busboy';
import type { FastifyRequest } from 'fastify';
import { ResponseStatusError } from '../http/response-status-error.js';
import { load } from '../support/load.js';
import { addField, type Fields } from './form-parser.js';
import { charsetOf, decodeText } from './text-decoding.js';

export interface MultipartLimits {
  readonly maxFileSize: number;
  readonly maxRequestSize: number;
  readonly maxParts: number;
}

interface Part {
  readonly name: string;
  /** A text field has none. */
  readonly fileName: string | undefined;
  readonly type: string;
  readonly chunks: Buffer<ArrayBuffer>[];
}

/** Splits a multipart body, which Fastify has read within its limit, into texts and `File`s. */
export function createMultipartParser(
  limits: MultipartLimits,
): (request: FastifyRequest, body: Buffer) => Promise<Fields> {
  return async ({ headers }, body) => {
    const contentType = headers['content-type']!;
    try {
      const parts = await readParts(body, headers as BusboyHeaders, limits.maxParts);
      const hasText = parts.some(({ fileName }) => fileName === undefined);
      const charsets = hasText ? await readCharsets(body, contentType) : [];
      if (hasText && charsets.length !== parts.length) throw new Error('A part has a header that cannot be read.');
      // A browser names the character set of a whole form in this field.
      const declared = parts.find(({ name, fileName }) => name === '_charset_' && fileName === undefined);
      const formCharset = Buffer.concat(declared?.chunks ?? []).toString() || charsetOf(contentType);

      const fields = Object.create(null) as Fields;
      for (const [index, part] of parts.entries()) {
        const value =
          part.fileName === undefined
            ? decodeText(Buffer.concat(part.chunks), charsets[index] ?? formCharset)
            : toFile(part, limits);
        if (value !== undefined) addField(fields, part.name, value);
      }
      return fields;
    } catch (cause) {
      throw cause instanceof ResponseStatusError
        ? cause
        : new ResponseStatusError(400, 'The multipart body is malformed.', { cause });
    }
  };
}

/** Takes every part as bytes, because busboy damages text in all but a few character sets. */
function readParts(body: Buffer, headers: BusboyHeaders, maxParts: number): Promise<Part[]> {
  return new Promise((resolve, reject) => {
    const parts: Part[] = [];
    const { Busboy } = load('@fastify/busboy');
    const busboy = new Busboy({ headers, limits: { parts: maxParts }, isPartAFile: () => true });
    busboy.on('file', (name, stream, fileName, _encoding, type) => {
      const chunks: Buffer<ArrayBuffer>[] = [];
      stream.on('data', (chunk: Buffer<ArrayBuffer>) => chunks.push(chunk)).on('error', reject);
      parts.push({ name, fileName, type, chunks });
    });
    busboy.on('partsLimit', () => reject(new ResponseStatusError(413, `The upload has more than ${maxParts} parts.`)));
    busboy.on('error', reject);
    busboy.on('finish', () => resolve(parts));
    busboy.end(body);
  });
}

/** The character set that each part names. busboy does not tell, but the splitter under it shows the headers. */
function readCharsets(body: Buffer, contentType: string): Promise<(string | undefined)[]> {
  return new Promise((resolve, reject) => {
    const charsets: (string | undefined)[] = [];
    const [, quoted, bare] = /;\s*boundary\s*=\s*(?:"([^"]*)"|([^;\s]*))/i.exec(contentType) ?? [];
    const { Dicer } = load('@fastify/busboy');
    const dicer = new Dicer({ boundary: quoted ?? bare ?? '' });
    dicer.on('part', (part) => {
      part.on('header', (header) => {
        const { 'content-disposition': disposition, 'content-type': type } = header as NodeJS.Dict<string[]>;
        if (/^\s*form-data\s*(;|$)/i.test(disposition?.[0] ?? '')) charsets.push(charsetOf(type?.[0]));
      });
      part.on('error', reject).resume();
    });
    dicer.on('error', reject);
    dicer.on('finish', () => resolve(charsets));
    dicer.end(body);
  });
}

function toFile({ fileName = '', type, chunks }: Part, { maxFileSize }: MultipartLimits): File | undefined {
  const size = chunks.reduce((sum, { length }) => sum + length, 0);
  if (size > maxFileSize) throw new ResponseStatusError(413, `A file is larger than ${maxFileSize} bytes.`);
  // A browser sends a file input that was left empty as a part with no name and no content.
  return fileName || size > 0 ? new File(chunks, fileName, { type }) : undefined;
}
