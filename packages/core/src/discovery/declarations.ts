import { displayPath } from '../metadata/locate.js';
import {
  type ClassNode,
  hasTopLevelAwait,
  isClassNode,
  isFunctionNode,
  nameOf,
  parseSource,
  type SyntaxNode,
  visitSyntax,
} from '../support/syntax.js';
import { VernalError } from '../support/vernal-error.js';
import { calleeOf, decoratedByBabel, decoratedByHand, decoratedByHelper } from './decorator-syntax.js';
import { unusedClassesIn } from './unused-classes.js';

/** A class as the syntax of its file shows it. */
export interface ClassDeclaration {
  readonly name: string;
  /** It has a class decorator, of whatever library. */
  readonly isDecorated: boolean;
  readonly isInNamespace: boolean;
  readonly hasSuperclass: boolean;
  /** If it extends the result of a call: the exported name of the function, and the module that it is imported from. */
  readonly factory?: ImportedName | undefined;
  /** It extends a call, and its file neither exports it nor mentions it again. */
  readonly isUnused?: true | undefined;
}

interface ImportedName {
  readonly name: string;
  readonly from?: string | undefined;
}

/** What a file declares outside its functions. It is plain data, so that a build can store it. */
export interface FileDeclarations {
  readonly classes: readonly ClassDeclaration[];
  /** It has an unused class, and a top-level `await` that may keep that class alive. */
  readonly awaits?: true | undefined;
}

/** Learns from a file's syntax, source or compiled, whether running it could be of any use to a scan. */
export function readDeclarations(file: string, text: string): FileDeclarations {
  if (!text.includes('class')) return { classes: [] };
  const { program, error } = parseSource(file, text);
  if (error && program.body.length === 0) {
    throw new VernalError(`Scanning could not read ${displayPath(file)}:${error.line}: ${error.message}`, {
      code: 'VERNAL_SCAN_FAILED',
      facts: { file, line: error.line },
      fix: 'correct that file, or move it out of the scanned folder. If its source is gone, delete the stale build output.',
    });
  }
  const reader = new DeclarationReader();
  reader.read(program, false);
  const classes = reader.classesOf(program);
  return classes.some(({ isUnused }) => isUnused) && hasTopLevelAwait(program)
    ? { classes, awaits: true }
    : { classes };
}

/** Walks the code that runs when a file is loaded, and notes its classes and what is done to them. */
class DeclarationReader {
  readonly #found = new Map<ClassNode, { name: string; binding: string; isInNamespace: boolean }>();
  /** The variables to which a compiled or hand-applied decorator is applied. */
  readonly #decorated = new Set<string | undefined>();
  /** By local name. A whole module has no `name`. */
  readonly #imports = new Map<string, Partial<ImportedName>>();

  classesOf(program: SyntaxNode): ClassDeclaration[] {
    let unused: Set<string> | undefined;
    const isUnused = (binding: string): boolean => (unused ??= unusedClassesIn(program)).has(binding);
    return Array.from(this.#found, ([{ decorators, superClass }, { name, binding, isInNamespace }]) => ({
      name,
      isDecorated: decorators.length > 0 || this.#decorated.has(binding),
      isInNamespace,
      hasSuperclass: superClass !== null,
      factory: superClass?.type === 'CallExpression' ? this.#importedName(calleeOf(superClass)) : undefined,
      isUnused: (superClass?.type === 'CallExpression' && isUnused(binding)) || undefined,
    }));
  }

  read(scope: SyntaxNode, isInNamespace: boolean): void {
    const addClass = (node: SyntaxNode | null, variable?: string): void => {
      const declared = node && assignedValue(node);
      // For older targets, private and static members compile to `let A = (_a = class A {}, …, _a)`.
      if (declared?.type === 'SequenceExpression') for (const part of declared.expressions) addClass(part, variable);
      if (!isClassNode(declared) || this.#found.has(declared)) return;
      const name = declared.id?.name ?? variable ?? 'default';
      this.#found.set(declared, { name, binding: variable ?? name, isInNamespace });
    };

    visitSyntax(scope, (node) => {
      switch (node.type) {
        case 'ImportDeclaration':
          this.#noteImport(node);
          return false;
        case 'VariableDeclarator':
          this.#noteRequire(node);
          addClass(node.init, nameOf(node.id));
          return true;
        case 'AssignmentExpression':
          addClass(node.right, nameOf(node.left));
          if (decoratedByHelper(assignedValue(node.right)) === nameOf(node.left))
            this.#decorated.add(nameOf(node.left));
          return true;
        case 'LogicalExpression':
          this.#decorated.add(decoratedByBabel(node));
          return true;
        case 'CallExpression':
          this.#decorated.add(decoratedByHand(node));
          // A namespace compiles to a function that is called at once.
          if (isFunctionNode(node.callee) && node.callee.body && node.arguments.length === 1)
            this.read(node.callee.body, true);
          return true;
        case 'TSModuleDeclaration':
          if (node.body) this.read(node.body, true);
          return false;
        case 'ClassDeclaration':
        case 'ClassExpression':
          addClass(node);
          return false;
        default:
          return !isFunctionNode(node);
      }
    });
  }

  #noteImport({ specifiers, source }: SyntaxNode<'ImportDeclaration'>): void {
    for (const specifier of specifiers) {
      const isWhole = specifier.type === 'ImportNamespaceSpecifier';
      const name = nameOf(specifier.type === 'ImportSpecifier' ? specifier.imported : specifier.local);
      this.#imports.set(specifier.local.name, { name: isWhole ? undefined : name, from: source.value });
    }
  }

  #noteRequire({ id, init }: SyntaxNode<'VariableDeclarator'>): void {
    const from = requiredModule(init);
    if (from === undefined) return;
    if (id.type === 'Identifier') this.#imports.set(id.name, { from });
    for (const property of id.type === 'ObjectPattern' ? id.properties : []) {
      if (property.type !== 'Property' || property.value.type !== 'Identifier') continue;
      this.#imports.set(property.value.name, { name: nameOf(property.key), from });
    }
  }

  #importedName(callee: SyntaxNode): ImportedName {
    const isMember = callee.type === 'MemberExpression';
    const imported = this.#imports.get(nameOf(isMember ? callee.object : callee) ?? '');
    return { name: (isMember ? undefined : imported?.name) ?? nameOf(callee) ?? '', from: imported?.from };
  }
}

/** The specifier of `require('x')`, also inside a compiler's helper such as `__importStar(…)`. */
function requiredModule(node: SyntaxNode | null | undefined): string | undefined {
  if (node?.type !== 'CallExpression') return undefined;
  const [argument] = node.arguments;
  if (nameOf(node.callee) !== 'require') return requiredModule(argument);
  return argument?.type === 'Literal' && typeof argument.value === 'string' ? argument.value : undefined;
}

/** `value` of `a = b = value`. */
function assignedValue(node: SyntaxNode): SyntaxNode {
  return node.type === 'AssignmentExpression' ? assignedValue(node.right) : node;
}
