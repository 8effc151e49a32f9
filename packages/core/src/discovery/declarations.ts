import { codeOnly } from '../metadata/source/code-only.js';

/** A class as the text of a file declares it. */
export interface ClassDeclaration {
  readonly name: string;
  /** What follows `extends`, up to the first brace or line end. */
  readonly heritage: string | undefined;
}

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const DECLARATION = new RegExp(
  String.raw`(?:(${NAME})\s*=\s*)?(?<![\w$.])class(?![\w$])\s*(?!extends\b)(${NAME})?\s*(?:<[^{]*?>\s*)?(?:extends\s+([^{\n]+))?`,
  'gu',
);
/** What tsc, swc, oxc and esbuild make of a class decorator. A member's decorator is not assigned to anything. */
const COMPILED = /^[\w$. =]+= [\w$.]*decorate\w*\(\[/im;
const WRITTEN = /(?:\)|@[\w$.]+)\s*(?:export\s+)?(?:default\s+)?(?:abstract\s+)?class\s/;
/** `decorate([…], Name)` under any helper's name, and a decorator applied by hand: `Component()(Name)`. */
const APPLIED = new RegExp(String.raw`(?:\]\s*,|\)\s*\()\s*(${NAME})\s*\)`, 'gu');
const IMPORT = /\b(?:import|const|var)\b([\w$\s{},*]+?)(?:\bfrom\s*|=\s*(?:\w+\()?require\()['"]([^'"]+)/g;
const STEREOTYPE = /(?<![\w$])(?:Component|Service|Repository|Configuration)\)?\(/;

/** Reads a file's text to learn whether running it could be of any use. */
export class FileDeclarations {
  readonly #source: string;
  #code: string | undefined;
  #classes: ClassDeclaration[] | undefined;

  constructor(source: string) {
    this.#source = source;
  }

  get classes(): readonly ClassDeclaration[] {
    if (!this.#source.includes('class')) return [];
    return (this.#classes ??= Array.from(this.#codeOnly.matchAll(DECLARATION), ([, variable, name, heritage]) => ({
      name: name ?? variable ?? 'default',
      heritage,
    })));
  }

  get hasDecoratedClass(): boolean {
    const source = this.#source;
    // Tokenizing is slow, and most files are settled without it: by compiled output that is plainly not inside a
    // comment or template, or by there being nothing that even looks like a decorator.
    const compiled = COMPILED.exec(source);
    const before = source.slice(0, compiled?.index);
    if (compiled && before.lastIndexOf('/*') <= before.lastIndexOf('*/') && before.split('`').length % 2 === 1)
      return true;
    const mayBeDecorated = compiled || source.includes('@') || STEREOTYPE.test(source) || source.search(APPLIED) >= 0;
    if (!mayBeDecorated || this.classes.length === 0) return false;

    const code = this.#codeOnly;
    if (STEREOTYPE.test(code) || COMPILED.test(code) || (code.includes('@') && WRITTEN.test(code))) return true;
    return [...code.matchAll(APPLIED)].some(([, applied]) => this.classes.some(({ name }) => name === applied));
  }

  /** Whether the file has these classes, and no other that is decorated or extends the result of a call. */
  declaresOnly(names: readonly string[]): boolean {
    if (names.length === 0) return false;
    const code = this.#codeOnly;
    // In source text a decorator is not tied to its class by name, so any class might have one.
    const decorated = COMPILED.test(code)
      ? Array.from(code.matchAll(APPLIED), ([, name]) => name!)
      : this.classes.map(({ name }) => name);
    return [...decorated, ...this.classesExtendingCalls.map(({ name }) => name)].every((name) => names.includes(name));
  }

  /** Only what compilers emit is recognised. Anything else is loaded as an ES module would be, which also works. */
  get isCommonJs(): boolean {
    return (
      /^["']use strict["'];/.test(this.#source) && /^Object\.defineProperty\(exports, "__esModule"/m.test(this.#source)
    );
  }

  /** A TypeScript namespace compiles to a function, though its classes are not local. */
  get hasNamespace(): boolean {
    return /\bnamespace\s+[\w$.]+\s*\{|\|\| \([\w$. =]+= \{\}\)\)/.test(this.#source);
  }

  get classesExtendingCalls(): readonly ClassDeclaration[] {
    return /extends\s[^{\n]*\(/.test(this.#source)
      ? this.classes.filter(({ heritage }) => heritage?.includes('('))
      : [];
  }

  /** The exported name and the module of the function whose result a class extends. */
  factoryOf({ heritage = '' }: ClassDeclaration): { name: string; from: string | undefined } {
    // CommonJS output calls an import as `(0, module_1.name)(…)`.
    const names = (/^(?:\(0, *)?([\w$.]+)/.exec(heritage)?.[1] ?? '').split('.');
    const local = names[0]!;
    for (const [, bindings = '', from] of this.#source.matchAll(IMPORT)) {
      const words = bindings.split(/[^\w$]+/);
      const index = words.lastIndexOf(local);
      if (index >= 0) return { name: names[1] ?? (words[index - 1] === 'as' ? words[index - 2]! : local), from };
    }
    return { name: names.at(-1)!, from: undefined };
  }

  /** The relative specifiers that the file imports when it is loaded. */
  get relativeImports(): string[] {
    return Array.from(
      this.#source.matchAll(/(?:from|^\s*import)\s*['"](\.[^'"]+)['"]/gm),
      ([, specifier]) => specifier!,
    );
  }

  get #codeOnly(): string {
    return (this.#code ??= codeOnly(this.#source));
  }
}
