import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import { legacyHookDecode } from '@exodus/bytes/encoding-lite.js';
import { malformed, overLimit, unreadable } from './file-errors.js';

const MAX_BYTES = 10 * 1024 * 1024;
const CHUNK_BYTES = 64 * 1024;
const SAVE_AS_UTF8 = 'save the file as UTF-8.';

/**
 * Reads a text file of up to 10 MB. It is UTF-8, unless a byte-order mark says UTF-16, and its line ends become `\n`.
 * Text that is not valid is refused with its line, and no encoding is ever guessed.
 */
export function readText(path: string): string {
  const bytes = readBytes(path);
  const text = legacyHookDecode(bytes, 'utf-8').replace(/\r\n?/g, '\n');
  const refuse = (character: string, problem: string): void => {
    const at = text.indexOf(character);
    if (at >= 0) throw malformed({ file: path, line: text.slice(0, at).split('\n').length }, problem, SAVE_AS_UTF8);
  };
  refuse('\0', 'holds a zero byte, so it is binary, mixes encodings, or is UTF-16 with no byte-order mark');
  // The decoder puts U+FFFD for bad bytes. In valid UTF-8 it is a character like any other.
  if (!isUtf8(bytes)) refuse('\uFFFD', 'is not valid UTF-8; it may have been saved as Windows-1252 or Latin-1');
  return text;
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
