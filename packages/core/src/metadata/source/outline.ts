import { codeOnly, outerLevel } from './code-only.js';

/** Finds the lines of classes, members and parameters in the text of one file. */
export class Outline {
  readonly #code: string;
  readonly #lineStarts: number[];
  readonly #classes = new Map<string, number[]>();
  readonly #bodies = new Map<number, { start: number; members: string }>();

  constructor(source: string) {
    this.#code = codeOnly(source);
    this.#lineStarts = [0, ...Array.from(this.#code.matchAll(/\n/g), ({ index }) => index + 1)];
    for (const { 1: name, index } of this.#code.matchAll(/\bclass\s+(?=([$\p{ID_Continue}]+))/gu)) {
      this.#classes.set(name!, [...(this.#classes.get(name!) ?? []), index]);
    }
  }

  /** Of several classes with one name, it takes the one closest to the line `near`. */
  findLine(near: number, className: string, member?: string | symbol, parameter?: number): number | undefined {
    const distance = (offset: number): number => Math.abs(this.#lineAt(offset) - near);
    const declaration = this.#classes.get(className)?.toSorted((a, b) => distance(a) - distance(b))[0];
    if (declaration === undefined) return undefined;

    const name = member ?? (parameter === undefined ? undefined : 'constructor');
    const offset = typeof name === 'string' ? this.#findMember(declaration, name) : undefined;
    if (offset === undefined) return this.#lineAt(declaration);
    return this.#lineAt(parameter === undefined ? offset : this.#findParameter(offset, parameter));
  }

  #findMember(declaration: number, name: string): number | undefined {
    let body = this.#bodies.get(declaration);
    if (!body) {
      const start = declaration + outerLevel(this.#code.slice(declaration), '{').length + 1;
      this.#bodies.set(declaration, (body = { start, members: outerLevel(this.#code.slice(start)) }));
    }
    const found = new RegExp(`(?<![\\w$@.])${name.replace(/\W/g, '\\$&')}\\s*[(<:;=!?]`).exec(body.members);
    return found ? body.start + found.index : undefined;
  }

  #findParameter(member: number, index: number): number {
    const list = this.#code.indexOf('(', member) + 1;
    const rest = this.#code.slice(list).replace(/<[^<>()]*>/g, (types) => types.replaceAll(',', ' '));
    const parameters = outerLevel(rest);
    const before = parameters.split(',').slice(0, index).join(',').length + Math.min(index, 1);
    return list + before + Math.max(0, parameters.slice(before).search(/\S/));
  }

  #lineAt(offset: number): number {
    return this.#lineStarts.findLastIndex((start) => start <= offset) + 1;
  }
}
