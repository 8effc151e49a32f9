import { isBuiltin } from 'node:module';
import { dirname, join, posix, relative, sep } from 'node:path';
import ts from 'typescript5';
import { APPS, PACKAGES, type Project, read, REPOSITORY } from './workspace.js';

const PROJECTS = new Map([...PACKAGES, ...APPS].map((project) => [project.manifest.name, project]));
const ROOT_TOOLS = Object.keys(JSON.parse(read(REPOSITORY, 'package.json')).devDependencies);

/** A project may import from the layers before its own, and from its own. The build refuses a cycle. */
const LAYERS = [/^@vernal\/core$/, /^@vernal\/boot$/, /^@vernal\/http$/, /^@vernal\/starter-/, /^@vernal\//, /^/];
const layerOf = (name: string): number => LAYERS.findIndex((layer) => layer.test(name));

/** What a package's source imports although its users need not install it. */
const NOT_INSTALLED: Record<string, readonly string[]> = {
  '@vernal/core': ['fast-glob', '@exodus/bytes'], // They are bundled.
  '@vernal/boot': ['ioredis'], // It is loaded from the starter that asks for a connection.
  '@vernal/cli': ['@vernal/starter-actuator'], // Its page is bundled.
  '@vernal/starter-actuator': ['virtual:page-assets'], // The build makes it.
};

/** What is wrong with one file, whose path is relative to its project. */
export function faultsOf(project: Project, file: string, text: string): string[] {
  const isShipped = /^(src|bin)[\\/]/.test(file) && !file.endsWith('.test.ts');
  const faults = specifiersOf(text).flatMap((specifier) => {
    const fault = specifier.startsWith('.')
      ? faultOfPath(project, join(project.folder, dirname(file), specifier), isShipped)
      : faultOfPackage(project, specifier, isShipped);
    return fault ? `'${specifier}' ${fault}` : [];
  });
  if (isShipped && layerOf(project.manifest.name) < layerOf('@vernal/starter-')) {
    const starters = [...PROJECTS.values()].filter(({ id }) => id.includes('starter') && text.includes(id));
    faults.push(...starters.map(({ id }) => `names ${id}`));
  }
  return faults;
}

/**
 * The circles among a package's folders at any depth, type imports included, each as the imports that form it. A file
 * beside folders counts like one of them, but files alone may import each other.
 * @param sources The text of each file, by its path with `/`.
 */
export function folderCirclesOf(sources: Readonly<Record<string, string>>): string[][] {
  /** From an entry of a folder to another entry of it, with one import that goes that way. */
  const edges = new Map<string, Map<string, string>>();
  for (const [file, text] of Object.entries(sources)) {
    for (const specifier of specifiersOf(text).filter((path) => path.startsWith('.'))) {
      const target = posix.join(posix.dirname(file), specifier).replace(/\.js$/, '.ts');
      const [from, to] = entriesThatPart(file, target);
      edges.set(from, (edges.get(from) ?? new Map<string, string>()).set(to, `${file} imports ${target}`));
    }
  }

  const circles: string[][] = [];
  const reported = new Set<string>();
  for (const folder of [...edges.keys()].filter((entry) => !(entry in sources))) {
    if (reported.has(folder)) continue;
    const routes = new Map([[folder, { entries: [folder], imports: [] as string[] }]]);
    for (const [entry, { entries, imports }] of routes) {
      const closing = edges.get(entry)?.get(folder);
      if (closing) {
        circles.push([...imports, closing]);
        for (const member of entries) reported.add(member);
        break;
      }
      for (const [next, reason] of edges.get(entry) ?? []) {
        if (!routes.has(next)) routes.set(next, { entries: [...entries, next], imports: [...imports, reason] });
      }
    }
  }
  return circles;
}

/** The two entries of the deepest folder that holds both files. */
function entriesThatPart(file: string, other: string): [string, string] {
  const [own, theirs] = [file.split('/'), other.split('/')];
  const depth = own.findIndex((name, index) => name !== theirs[index]) + 1;
  return [own.slice(0, depth).join('/'), theirs.slice(0, depth).join('/')];
}

/** The imports that go down a list of layers, or touch a folder that is none of them. */
export function importsAgainst(layers: readonly string[], sources: Readonly<Record<string, string>>): string[] {
  const layerIndex = (path: string): number => layers.indexOf(path.split('/')[0]!);
  return Object.entries(sources)
    .filter(([file]) => file.includes('/'))
    .flatMap(([file, text]) =>
      specifiersOf(text)
        .filter((specifier) => specifier.startsWith('.'))
        .map((specifier) => posix.join(posix.dirname(file), specifier))
        .filter((target) => layerIndex(target) < 0 || layerIndex(target) > layerIndex(file))
        .map((target) => `${file} imports ${target}`),
    );
}

/** Imports of every kind, and what is loaded through `createRequire`. */
function specifiersOf(text: string): string[] {
  const found: string[] = [];
  const visit = (node: ts.Node): void => {
    const specifier = specifierOf(node);
    if (specifier && ts.isStringLiteralLike(specifier)) found.push(specifier.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('file.ts', text, ts.ScriptTarget.Latest, true));
  return found;
}

function specifierOf(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return node.argument.literal;
  const loads = ts.isCallExpression(node) && /^(import|require|createRequire\(.*\))$/.test(node.expression.getText());
  return loads ? node.arguments[0] : undefined;
}

function faultOfPath({ folder }: Project, target: string, isShipped: boolean): string | undefined {
  const isIn = (parent: string): boolean => relative(parent, target).split(sep)[0] !== '..';
  if (isIn(folder)) return undefined;
  // Tests and build scripts may share support files, but not another project's source or build.
  const isShared =
    isIn(REPOSITORY) &&
    [...PROJECTS.values()].every((other) => !isIn(other.folder) || isIn(join(other.folder, 'test')));
  return isShared && !isShipped ? undefined : 'leaves the package';
}

function faultOfPackage({ manifest }: Project, specifier: string, isShipped: boolean): string | undefined {
  if (isBuiltin(specifier) || specifier.startsWith('#')) return undefined;
  const name = /^(@[^/]+\/)?[^/]*/.exec(specifier)![0];
  const sibling = PROJECTS.get(name)?.manifest;
  if (sibling && !(`.${specifier.slice(name.length)}` in (sibling.exports ?? {}))) return 'is not exported';
  if (name === manifest.name) return undefined;
  if (sibling && isShipped && layerOf(name) > layerOf(manifest.name)) return 'goes against the direction';
  if (name in { ...manifest.dependencies, ...manifest.peerDependencies }) return undefined;
  if (isShipped)
    return NOT_INSTALLED[manifest.name]?.includes(name) ? undefined : 'is not among the dependencies or peers';
  return name in { ...manifest.devDependencies } || ROOT_TOOLS.includes(name) ? undefined : 'is not declared';
}
