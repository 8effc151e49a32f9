/** One step of a key: `mail`, `max-size`, or what stands in brackets. */
export interface Segment {
  readonly text: string;
  /** Lower case, with no dashes or underscores. Text in brackets stays as it is. */
  readonly uniform: string;
  readonly bracketed: boolean;
}

export function segmentsOf(key: string): Segment[] {
  return Array.from(key.matchAll(/\[([^[\]]*)\]|[^.[]+/g), ([part, bracketed]) =>
    bracketed === undefined ? plainSegment(part) : { text: bracketed, uniform: bracketed, bracketed: true },
  );
}

/** The words of a variable's name. Which underscores stand for dots, only a schema can tell. */
export function wordsOfVariable(name: string): Segment[] {
  return (name.toLowerCase().match(/[a-z\d\u0080-\uFFFF]+/g) ?? []).map(plainSegment);
}

export function uniformName(name: string): string {
  return name.replace(/[-_]/g, '').toLowerCase();
}

export function isIndex(segment: Segment | undefined): boolean {
  return segment !== undefined && /^\d+$/.test(segment.text);
}

/** The key of a schema's field, as Spring writes keys: `maxSize` under `mail` is `mail.max-size`. */
export function fieldKey(parent: string, field: string): string {
  const name = field
    .replace(/([a-z\d])([A-Z])/g, '$1-$2')
    .replaceAll('_', '-')
    .toLowerCase();
  return parent === '' ? name : `${parent}.${name}`;
}

export function variableFor(key: string): string {
  return wordsOfVariable(key)
    .map((word) => word.text.toUpperCase())
    .join('_');
}

function plainSegment(text: string): Segment {
  return { text, uniform: uniformName(text), bracketed: false };
}
