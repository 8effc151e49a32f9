import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import { malformed, overLimit, unreadable } from './file-errors.js';

const MAX_BYTES = 10 * 1024 * 1024;
const CHUNK_BYTES = 64 * 1024;
const SAVE_AS_UTF8 = 'save the file as UTF-8.';

/**
 * Reads a text file of up to 10 MB, however an editor saved it: UTF-8 or UTF-16, with or without a byte-order mark.
 * Line ends become `\n`. Any other encoding is refused with its line, never guessed.
 */
export function readText(path: string): string {
  const text = decode(readBytes(path), path)
    .replace(/^\uFEFF+/, '')
    .replace(/\r\n?/g, '\n');
  const nul = text.indexOf('\0');
  if (nul < 0) return text;
  const line = text.slice(0, nul).split('\n').length;
  throw malformed({ file: path, line }, 'holds a zero byte, so it is binary or mixes encodings', SAVE_AS_UTF8);
}

/** Counts while it reads, since a pipe or a device reports no size. */
function readBytes(file: string): Buffer {
  const chunks: Buffer[] = [];
  let total = 0;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    while (total <= MAX_BYTES) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, length));
      total += length;
    }
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw unreadable(file, 'does not exist', 'create the file, or correct the path.', cause);
    if (code === 'EISDIR') throw unreadable(file, 'is a folder, not a file', 'give the path of a file.', cause);
    throw unreadable(file, `cannot be read (${code})`, 'check the path and its permissions.', cause);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  throw overLimit({ file }, 'is larger than 10 MB', 'split the file, or check that it is the one you meant.');
}

function decode(bytes: Buffer, file: string): string {
  const encoding = utf16Encoding(bytes);
  if (encoding) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      throw malformed({ file }, 'starts as UTF-16, and is not valid UTF-16', SAVE_AS_UTF8);
    }
  }
  if (isUtf8(bytes)) return bytes.toString('utf8');
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
  throw malformed(
    { file, line },
    'is not valid UTF-8; it may have been saved as Windows-1252 or Latin-1',
    SAVE_AS_UTF8,
  );
}

/** Without a byte-order mark, UTF-16 shows in the zero byte of its first character. */
function utf16Encoding([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}
