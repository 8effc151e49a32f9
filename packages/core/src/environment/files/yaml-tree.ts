import type { ParsedNode, YAMLMap } from 'yaml';
import { MAX_DEPTH, malformed, overLimit, tooDeep } from './file-errors.js';
import { type Dialect, type ParsedYaml, parseYamlSyntax, QUOTE_IT } from './yaml-syntax.js';

const MAX_ALIASED_VALUES = 100_000;
const PLAIN_TAG = /^tag:yaml\.org,2002:(str|int|float|bool|null|map|seq)$/;

/** A value with its aliases and merges resolved. Aliases share their target, so `size` counts what a walk would visit. */
export type Tree = { readonly line: number; readonly size: number; readonly height: number } & (
  | { readonly kind: 'scalar'; readonly text: string; readonly value: unknown }
  | { readonly kind: 'list'; readonly items: readonly Tree[] }
  | { readonly kind: 'map'; readonly entries: ReadonlyMap<string, Tree> }
);

/** One tree for each document that is not empty. */
export function parseTrees(text: string, file: string, dialect: Dialect): Tree[] {
  const parsed = parseYamlSyntax(text, file, dialect);
  const builder = new TreeBuilder(parsed, file);
  return parsed.roots.map((root) => builder.buildDocument(root)).filter((tree) => !isNull(tree));
}

export function isNull(tree: Tree): boolean {
  return tree.kind === 'scalar' && tree.value === null;
}

class TreeBuilder {
  readonly #anchors = new Map<string, Tree>();
  #aliasedValues = 0;

  constructor(
    private readonly parsed: ParsedYaml,
    private readonly file: string,
  ) {}

  buildDocument(root: ParsedNode | null): Tree {
    this.#anchors.clear();
    return this.#build(root, 1);
  }

  #build(node: ParsedNode | null, parentLine: number): Tree {
    if (!node) return { kind: 'scalar', text: '', value: null, line: parentLine, size: 1, height: 0 };
    const { yaml, lineAt } = this.parsed;
    const line = lineAt(node.range[0]);
    const place = { file: this.file, line };
    if (yaml.isAlias(node)) return this.#alias(node.source, line);
    if (node.tag && !PLAIN_TAG.test(node.tag)) {
      throw malformed(place, 'has a value that starts with !, which YAML reads as a tag', QUOTE_IT);
    }

    let tree: Tree;
    if (yaml.isScalar(node)) {
      if (node.anchor && node.source === '' && node.value === null) {
        throw malformed(place, 'has a value that starts with &, which YAML reads as an anchor', QUOTE_IT);
      }
      // Pasted from a web page, "key: value" may have a no-break space, and is then one text.
      if (node.type === 'PLAIN' && /^[\w.-]+:\u00A0/.test(node.source)) {
        throw malformed(place, 'has the no-break space U+00A0 after a key', 'type an ordinary space after the colon.');
      }
      tree = { kind: 'scalar', text: node.source, value: node.value, line, size: 1, height: 0 };
    } else if (yaml.isSeq(node)) {
      const items = node.items.map((item) => this.#build(item, line));
      tree = { kind: 'list', items, line, ...measure(items) };
    } else {
      const entries = this.#entries(node, line);
      tree = { kind: 'map', entries, line, ...measure(entries.values()) };
    }
    if (tree.height > MAX_DEPTH) throw tooDeep(place);
    if (node.anchor) this.#anchors.set(node.anchor, tree);
    return tree;
  }

  #alias(name: string, line: number): Tree {
    const place = { file: this.file, line };
    const target = this.#anchors.get(name);
    if (!target) throw malformed(place, 'has a value that starts with *, and no anchor above has that name', QUOTE_IT);
    this.#aliasedValues += target.size;
    if (this.#aliasedValues <= MAX_ALIASED_VALUES) return target;
    throw overLimit(place, `has aliases that expand to more than ${MAX_ALIASED_VALUES} values`, 'use fewer aliases.');
  }

  #entries(map: YAMLMap.Parsed, mapLine: number): Map<string, Tree> {
    const entries = new Map<string, Tree>();
    const keyLines = new Map<string, number>();
    for (const pair of map.items) {
      const key = this.#build(pair.key, mapLine);
      const place = { file: this.file, line: key.line };
      if (key.kind !== 'scalar') {
        throw malformed(place, 'has a list or a mapping where a key belongs', 'quote text that starts with [ or {.');
      }
      const value = this.#build(pair.value, key.line);
      if (key.text === '<<') {
        for (const merged of value.kind === 'list' ? value.items : [value]) {
          if (merged.kind !== 'map') throw malformed(place, 'merges what is not a mapping', 'give << a mapping.');
          for (const [name, tree] of merged.entries) if (!entries.has(name)) entries.set(name, tree);
        }
      } else if (keyLines.has(key.text)) {
        const problem = `repeats the key ${JSON.stringify(key.text)} of line ${keyLines.get(key.text)}`;
        throw malformed(place, problem, 'join the two, or remove one.');
      } else {
        keyLines.set(key.text, key.line);
        entries.set(key.text, value);
      }
    }
    return entries;
  }
}

function measure(children: Iterable<Tree>): { size: number; height: number } {
  let size = 1;
  let height = 0;
  for (const child of children) {
    size += child.size;
    height = Math.max(height, child.height);
  }
  return { size, height: height + 1 };
}
