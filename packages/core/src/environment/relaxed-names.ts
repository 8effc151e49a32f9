/**
 * What all spellings of a key share: `mail.max-size`, `mail.maxSize` and `mail.max_size` give `mail.maxsize`.
 * Text in brackets is kept as it is.
 */
export function uniformKey(key: string): string {
  return key.replace(/\.?\[([^[\]]*)\]|[^.[]+/g, (part, bracketed?: string) =>
    bracketed === undefined ? part.replace(/[-_]/g, '').toLowerCase() : `.${bracketed}`,
  );
}

/** A name in capitals means a variable and nothing else, or `port: ${PORT:80}` would refer to itself. */
export function isVariableName(key: string): boolean {
  return /^[A-Z][A-Z\d_]*$/.test(key);
}

/** Maps uniform keys to their spellings. Of two spellings, the later wins. */
export function indexKeys(keys: readonly string[]): ReadonlyMap<string, string> {
  return new Map(keys.map((key) => [uniformKey(key), key]));
}

/** Whether the variable spells the key: an underscore for each dot or bracket, and any others between words. */
export function spellsKey(variable: string, uniform: string): boolean {
  const words = variable
    .toLowerCase()
    .split(/[^a-z\d\u0080-\uFFFF]+/)
    .filter(Boolean);
  let next = 0;
  for (const segment of uniform.split('.')) {
    const wanted = lettersOf(segment);
    let joined = '';
    while (joined.length < wanted.length && next < words.length) joined += words[next++];
    if (joined !== wanted) return false;
  }
  return next === words.length;
}

/** All beyond ASCII counts as a letter, since compiling a pattern with Unicode's classes would slow every start. */
export function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d\u0080-\uFFFF]/g, '');
}
