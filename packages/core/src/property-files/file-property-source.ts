import { MapPropertySource, type PropertyOrigin } from '../environment/property-source.js';
import { MAX_DEPTH, malformed, overLimit, type Place, tooDeep } from './file-errors.js';

const MAX_KEY_LENGTH = 2000;

export interface WrittenValue {
  readonly text: string;
  readonly line: number;
}

/** The keys and values of one document, in the order written. */
export type PropertyDocument = Map<string, WrittenValue>;

export function addProperty(document: PropertyDocument, key: string, text: string, place: Required<Place>): void {
  if (key.length > MAX_KEY_LENGTH) {
    throw overLimit(place, `has a key of more than ${MAX_KEY_LENGTH} characters`, 'shorten the key.');
  }
  if (key.length > MAX_DEPTH && key.split(/[.[]/).length > MAX_DEPTH) throw tooDeep(place);
  // These come from pasting out of a web page, and make a key that looks right and matches nothing.
  const invisible = /[\u00A0\u200B\u2060\uFEFF]/.exec(key)?.[0];
  if (invisible) {
    const code = invisible.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    throw malformed(place, `has the invisible character U+${code} in or before a key`, 'type the line again.');
  }
  document.set(key, { text, line: place.line });
}

/** One document of a file, which knows the line of each value. */
export class FilePropertySource extends MapPropertySource {
  constructor(
    name: string,
    private readonly file: string,
    private readonly document: PropertyDocument,
  ) {
    super(name, new Map([...document].map(([key, { text }]) => [key, text])));
  }

  override getOrigin(key: string): PropertyOrigin {
    return { source: this.name, key, file: this.file, line: this.document.get(key)?.line };
  }
}
