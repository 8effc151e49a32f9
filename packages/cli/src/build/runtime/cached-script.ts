import { isAscii } from 'node:buffer';
import { readFileSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';

const CHECKSUM_BYTES = 4;

/** A script, with V8's code cache beside it. A cache that is absent, damaged, another build's or another Node's only costs time. */
export class CachedScript {
  readonly #cacheFile: string;
  readonly #script: Script;
  /** V8 compares only the length of the code, and would run the cache of an earlier build in its place. */
  readonly #checksumOfCode: number;

  /** @param name What stack frames call it. A cache keeps the name that it was made under, so it cannot be the file's path. */
  constructor(file: string, name: string) {
    this.#cacheFile = `${file}.${process.version}-${process.arch}.cache`;
    const bytes = readFileSync(file);
    this.#checksumOfCode = crc32(bytes);
    // Node keeps long Latin-1 text outside V8's heap, which spares a collection and some megabytes.
    const code = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
    this.#script = new Script(code, { filename: name, cachedData: this.#readCache() });
  }

  run(): unknown {
    return this.#script.runInThisContext({ displayErrors: false });
  }

  /** The cache holds the functions that have run so far, and none of their values. */
  saveCache(): void {
    const data = this.#script.createCachedData();
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    checksum.writeUInt32LE(crc32(data, this.#checksumOfCode));
    writeFileSync(this.#cacheFile, Buffer.concat([data, checksum]));
  }

  /** V8 checks that a cache is for its own version and flags, but would run damaged bytes. */
  #readCache(): Buffer | undefined {
    try {
      const content = readFileSync(this.#cacheFile);
      const data = content.subarray(0, -CHECKSUM_BYTES);
      return crc32(data, this.#checksumOfCode) === content.readUInt32LE(data.length) ? data : undefined;
    } catch {
      return undefined;
    }
  }
}
