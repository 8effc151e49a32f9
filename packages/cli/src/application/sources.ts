import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import type { SyntaxNode } from '@vernal/core/tooling';
import { listSources } from '../project/build-output.js';
import type { CoreTooling } from '../project/import-vernal.js';
import type { Project } from '../project/project.js';

const TEST_FILE = /\.(?:test|spec)\.|(?:^|[\\/])__tests__[\\/]/;
/** These describe a bean, and do not make one. */
const MODIFIERS = new Set<unknown>(['Aspect', 'DependsOn', 'Lazy', 'Order', 'Primary', 'Qualifier', 'Scope']);

/** A top-level class that is not abstract, as its source shows it. */
export interface SourceClass {
  readonly name: string;
  /** `file:line`, from the project's folder. */
  readonly place: string;
  /** Whether it has a decorator that may make it a bean. */
  readonly isDecorated: boolean;
  /** Its superclass, if that comes from one of Vernal's packages. */
  readonly vernalBase: string | undefined;
  /** Vernal's annotations on its members. */
  readonly memberAnnotations: readonly string[];
  /** What follows `implements`. */
  readonly contracts: readonly string[];
  /** The types that its members and parameters are declared with. */
  readonly usedTypes: ReadonlySet<string>;
}

/** What the application's TypeScript says, without its tests. */
export interface Sources {
  readonly classes: readonly SourceClass[];
  /** How often each name occurs, in code and in texts such as `'./audit.js#FileAudit'`. */
  readonly mentions: ReadonlyMap<string, number>;
}

export function readSources(project: Project, core: CoreTooling): Sources {
  const classes: SourceClass[] = [];
  const mentions = new Map<string, number>();
  const mention = (text: string): void => {
    for (const word of text.match(/[\p{ID_Continue}$]+/gu) ?? []) mentions.set(word, (mentions.get(word) ?? 0) + 1);
  };
  mention(JSON.stringify(project.manifest['spring.factories'] ?? {}));

  for (const path of listSources(project)) {
    const file = relative(project.folder, path);
    if (TEST_FILE.test(file)) continue;
    const source = core.parseSource(path, readFileSync(path, 'utf8'));
    core.visitSyntax(source.program, (node) => {
      if (node.type === 'Identifier') mention(node.name);
      else if (node.type === 'Literal' && typeof node.value === 'string') mention(node.value);
    });
    const imports = vernalImportsOf(source.program);
    for (const statement of source.program.body) {
      const node = 'declaration' in statement ? statement.declaration : statement;
      if (node?.type !== 'ClassDeclaration' || !node.id || node.abstract || node.declare) continue;
      const place = `${file}:${source.lineAt(node.id.start)}`;
      classes.push({ name: node.id.name, place, ...traitsOf(node as SyntaxNode<'ClassDeclaration'>, imports, core) });
    }
  }
  return { classes, mentions };
}

/** The exported names, by the names that the file gives them. */
function vernalImportsOf({ body }: SyntaxNode<'Program'>): Map<string, string> {
  const specifiers = body.flatMap((statement) =>
    statement.type === 'ImportDeclaration' && statement.source.value.startsWith('@vernal/') ? statement.specifiers : [],
  );
  return new Map(
    specifiers.flatMap((specifier) =>
      specifier.type === 'ImportSpecifier' && specifier.imported.type === 'Identifier'
        ? [[specifier.local.name, specifier.imported.name]]
        : [],
    ),
  );
}

function traitsOf(
  node: SyntaxNode<'ClassDeclaration'>,
  vernalImports: ReadonlyMap<string, string>,
  { nameOf, visitSyntax }: CoreTooling,
): Omit<SourceClass, 'name' | 'place'> {
  const vernalNameOf = (expression: SyntaxNode | null): string | undefined =>
    vernalImports.get(nameOf(expression?.type === 'CallExpression' ? expression.callee : expression) ?? '');
  const usedTypes = new Set<string>();
  visitSyntax(node.body, (inner) => {
    if (inner.type === 'TSTypeReference') usedTypes.add(nameOf(inner.typeName) ?? '');
  });
  return {
    isDecorated: node.decorators.some(({ expression }) => !MODIFIERS.has(vernalNameOf(expression))),
    vernalBase: vernalNameOf(node.superClass),
    memberAnnotations: node.body.body
      .flatMap((member) => ('decorators' in member ? member.decorators : []))
      .flatMap(({ expression }) => vernalNameOf(expression) ?? []),
    contracts: (node.implements ?? []).flatMap(({ expression }) => nameOf(expression) ?? []),
    usedTypes,
  };
}
