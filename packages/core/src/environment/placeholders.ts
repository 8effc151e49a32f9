import { VernalError } from '../errors/vernal-error.js';
import { describeOrigin, type EnumerablePropertySource } from './property-source.js';

const MAX_DEPTH = 100;
const MAX_LENGTH = 10 * 1024 * 1024;
const MAX_LOOKUPS = 100_000;

type FindSource = (key: string) => EnumerablePropertySource | undefined;

/** One expansion of `${key}` and `${key:default}`. Errors name keys and origins, never values, which may be secret. */
export class PlaceholderResolver {
  readonly #keys: string[] = [];
  #lookups = 0;

  constructor(
    private readonly findSource: FindSource,
    private readonly strict: boolean,
  ) {}

  resolveKey(key: string, depth = 0): string | undefined {
    const text = this.findSource(key)?.getProperty(key);
    if (!text?.includes('${')) return text;
    if (this.#keys.includes(key)) {
      const path = [...this.#keys.slice(this.#keys.indexOf(key)), key];
      throw new VernalError(`The placeholder \${${key}} refers to itself: ${path.join(' -> ')}.`, {
        code: 'VERNAL_PLACEHOLDER_CYCLE',
        details: { At: this.#origin(key) },
        facts: { path },
        fix: 'give one of these properties a value of its own.',
      });
    }
    this.#keys.push(key);
    const value = this.resolveText(text, depth + 1);
    this.#keys.pop();
    return value;
  }

  resolveText(text: string, depth = 0): string {
    if (depth > MAX_DEPTH) throw this.#tooLarge(`are nested more than ${MAX_DEPTH} levels deep`);
    let result = '';
    let done = 0;
    for (let start = text.indexOf('${'); start >= 0; start = text.indexOf('${', done)) {
      const { end, separator } = measure(text, start + 2);
      if (end < 0) break;
      if (text[start - 1] === '\\') {
        result += text.slice(done, start - 1) + text.slice(start, end + 1);
      } else {
        const key = this.resolveText(text.slice(start + 2, separator < 0 ? end : separator), depth + 1);
        if (++this.#lookups > MAX_LOOKUPS) throw this.#tooLarge(`need more than ${MAX_LOOKUPS} look-ups`);
        const value =
          this.resolveKey(key, depth) ??
          (separator < 0 ? undefined : this.resolveText(text.slice(separator + 1, end), depth + 1));
        if (value === undefined && this.strict) throw this.#unresolved(key);
        result += text.slice(done, start) + (value ?? text.slice(start, end + 1));
      }
      if (result.length > MAX_LENGTH) throw this.#tooLarge('expand to more than 10 MB');
      done = end + 1;
    }
    return result + text.slice(done);
  }

  #origin(key: string | undefined): string | undefined {
    const origin = key === undefined ? undefined : this.findSource(key)?.getOrigin(key);
    return origin && describeOrigin(origin);
  }

  #unresolved(placeholder: string): VernalError {
    const key = this.#keys.at(-1);
    const subject = key === undefined ? `The placeholder \${${placeholder}}` : `${key} uses \${${placeholder}}, which`;
    return new VernalError(`${subject} has no value.`, {
      code: 'VERNAL_UNRESOLVED_PLACEHOLDER',
      details: { At: this.#origin(key) },
      facts: { key, placeholder },
      fix: `set ${placeholder}, give a default as in \${${placeholder}:value}, or write \\\${ for the text itself.`,
    });
  }

  #tooLarge(problem: string): VernalError {
    const [key] = this.#keys;
    return new VernalError(`The placeholders${key === undefined ? '' : ` in ${key}`} ${problem}, which is the limit.`, {
      code: 'VERNAL_PLACEHOLDER_LIMIT',
      details: { At: this.#origin(key) },
      facts: { key },
      fix: 'write the value with fewer placeholders.',
    });
  }
}

/** Finds the brace that closes a placeholder, and its first colon outside inner braces. */
function measure(text: string, from: number): { end: number; separator: number } {
  let separator = -1;
  let depth = 0;
  for (let index = from; index < text.length; index++) {
    const character = text[index];
    if (character === '{') depth++;
    else if (character === '}' && depth-- === 0) return { end: index, separator };
    else if (character === ':' && depth === 0 && separator < 0) separator = index;
  }
  return { end: -1, separator };
}
