import { isDeepStrictEqual, types } from 'node:util';
import { DefaultDeserializer, serialize } from 'node:v8';
import { type Entry, unstampedEntry } from './entry-store.js';

/** The first byte of an entry. Entries outlive releases, so every later release must still read these versions. */
const BARE_VALUE = 1;
const STAMPED = 2;

/** Node's own makes a typed array a view of the input, whose `buffer` would then hold whatever else Redis had sent. */
class CopyingDeserializer extends DefaultDeserializer {
  _readHostObject(): unknown {
    // Node documents this hook for subclasses, but its types lack it.
    const view = (DefaultDeserializer.prototype as CopyingDeserializer)._readHostObject.call(this);
    return Buffer.isBuffer(view) ? Buffer.from(view) : types.isTypedArray(view) ? view.slice() : view;
  }
}

function deserialize(bytes: Buffer): unknown {
  const deserializer = new CopyingDeserializer(bytes);
  deserializer.readHeader();
  return deserializer.readValue();
}

/** `false` for a value that would come back changed, as an instance of a class would. */
export function survivesStorage(value: unknown): boolean {
  try {
    return isDeepStrictEqual(deserialize(serialize(value)), value);
  } catch {
    return false;
  }
}

export function writeEntry({ stamp, result }: Entry): Buffer {
  const head = [Buffer.of(STAMPED, stamp.length), Buffer.from(stamp, 'latin1')];
  return Buffer.concat(result ? [...head, serialize([result.owner, result.value])] : head);
}

/** What a newer release or another program wrote counts as a miss. */
export function readEntry(bytes: Buffer): Entry | undefined {
  try {
    if (bytes[0] === BARE_VALUE) return unstampedEntry(deserialize(bytes.subarray(1)));
    const end = 2 + bytes[1]!;
    if (bytes[0] !== STAMPED || !(bytes.length >= end)) return undefined;
    const stamp = bytes.toString('latin1', 2, end);
    if (bytes.length === end) return { stamp };
    const [owner, value] = deserialize(bytes.subarray(end)) as [string, unknown];
    // The value is new, so it needs no further copy.
    return { stamp, result: { owner, value, byReference: true } };
  } catch {
    return undefined;
  }
}
