import { HOST } from '../runtime/manifest.js';

/** These need no other helper, and each ends at the first brace in the first column. */
const HELPER = /^var (__decorate|__metadata|__param) = \(this && this\.\1\) \|\| (function [^]*?\n\});$/gm;

/**
 * The compiler writes its decorator helpers into every file, where they are most of a small class's code. A build keeps
 * one copy of each, which V8 loads and optimises once.
 */
export class SharedHelpers {
  readonly #names = new Map<string, string>();

  /** The text with a name in the place of each helper. Every line stays where it was. */
  extractFrom(text: string): string {
    return text.replace(HELPER, (whole, helper: string, code: string) => {
      if (!this.#names.has(code)) this.#names.set(code, `${HOST}${helper}${this.#names.size}`);
      return `var ${helper} = ${this.#names.get(code)};${whole.replace(/[^\n]+/g, '')}`;
    });
  }

  /** The code that defines those names. */
  get definitions(): string {
    return Array.from(this.#names, ([code, name]) => `const ${name} = ${code};\n`).join('');
  }
}
