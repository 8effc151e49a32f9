import { VernalError } from '../errors/vernal-error.js';
import { describeOrigin, type EnumerablePropertySource } from './property-source.js';

const MAX_DEPTH = 100;
const MAX_LENGTH = 10 * 1024 * 1024;
const MAX_LOOKUPS = 100_000;

/** A source that has a property, and the key as it is spelt there. */
export interface FoundProperty {
  readonly source: EnumerablePropertySource;
  readonly key: string;
}

/** One expansion of `${key}` and `${key:default}`. Errors name keys and origins, never values, which may be secret. */
export class PlaceholderResolver {
  readonly #path: FoundProperty[] = [];
  #lookups = 0;

  constructor(
    private readonly find: (key: string) => FoundProperty | undefined,
    private readonly strict: boolean,
  ) {}

  resolveKey(key: string, depth = 0): string | undefined {
    const found = this.find(key);
    return found && this.resolveProperty(found, depth);
  }

  resolveProperty(property: FoundProperty, depth = 0): string | undefined {
    const { source, key } = property;
    const text = source.getProperty(key);
    if (!text?.includes('${') || source.isLiteral(key)) return text;
    const start = this.#path.findIndex((step) => step.source === source && step.key === key);
    if (start >= 0) {
      const path = [...this.#path.slice(start), property].map((step) => step.key);
      throw new VernalError(`The placeholder \${${key}} refers to itself: ${path.join(' -> ')}.`, {
        code: 'VERNAL_PLACEHOLDER_CYCLE',
        details: { At: originOf(property) },
        facts: { path },
        fix: 'give one of these properties a value of its own.',
      });
    }
    this.#path.push(property);
    const value = this.resolveText(text, depth + 1);
    this.#path.pop();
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

  #unresolved(placeholder: string): VernalError {
    const property = this.#path.at(-1);
    const key = property?.key;
    const subject = key === undefined ? `The placeholder \${${placeholder}}` : `${key} uses \${${placeholder}}, which`;
    return new VernalError(`${subject} has no value.`, {
      code: 'VERNAL_UNRESOLVED_PLACEHOLDER',
      details: { At: originOf(property) },
      facts: { key, placeholder },
      fix: `set ${placeholder}, give a default as in \${${placeholder}:value}, or write \\\${ for the text itself.`,
    });
  }

  #tooLarge(problem: string): VernalError {
    const [property] = this.#path;
    const key = property?.key;
    return new VernalError(`The placeholders${key === undefined ? '' : ` in ${key}`} ${problem}, which is the limit.`, {
      code: 'VERNAL_PLACEHOLDER_LIMIT',
      details: { At: originOf(property) },
      facts: { key },
      fix: 'write the value with fewer placeholders.',
    });
  }
}

function originOf(property: FoundProperty | undefined): string | undefined {
  return property && describeOrigin(property.source.getOrigin(property.key));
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
