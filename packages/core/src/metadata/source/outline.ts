import { append } from '../../support/collections.js';
import {
  type ClassNode,
  isClassNode,
  nameOf,
  type ParsedSource,
  parseSource,
  visitSyntax,
} from '../../support/syntax.js';

/** Finds classes, members and parameters in the text of one file. Of several classes with one name, the nearest counts. */
export class Outline {
  readonly #source: ParsedSource;
  readonly #classes = new Map<string, ClassNode[]>();

  constructor(file: string, text: string) {
    this.#source = parseSource(file, text);
    visitSyntax(this.#source.program, (node) => {
      if (isClassNode(node) && node.id) append(this.#classes, node.id.name, node);
    });
  }

  findLine(near: number, className: string, member?: string | symbol, parameter?: number): number | undefined {
    const declaration = this.#findClass(near, className);
    if (!declaration) return undefined;
    const name = member ?? (parameter === undefined ? undefined : 'constructor');
    const element = declaration.body.body.findLast(
      (candidate) => name !== undefined && 'key' in candidate && nameOf(candidate.key) === name,
    );
    if (!element || !('key' in element)) return this.#lineOf(declaration);
    const parameters = element.value && 'params' in element.value ? element.value.params : [];
    const node = parameter === undefined ? undefined : parameters[parameter];
    return this.#source.lineAt((node?.decorators?.[0] ?? node ?? element.key).start);
  }

  /** The names after `implements`. */
  findImplemented(near: number, className: string): string[] {
    return this.#findClass(near, className)?.implements?.flatMap(({ expression }) => nameOf(expression) ?? []) ?? [];
  }

  #findClass(near: number, name: string): ClassNode | undefined {
    const distance = (declaration: ClassNode): number => Math.abs(this.#lineOf(declaration) - near);
    return this.#classes.get(name)?.toSorted((a, b) => distance(a) - distance(b))[0];
  }

  #lineOf(declaration: ClassNode): number {
    return this.#source.lineAt(declaration.id!.start);
  }
}
