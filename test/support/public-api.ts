import { join, resolve, sep } from 'node:path';
import ts from 'typescript5';
import { entryPointsOf, type Project } from './workspace.js';

export interface PublicApi {
  /** Each entry point's declarations by name, then the types that they use without exporting them. */
  readonly report: string;
  /** The lines that say `any`. */
  readonly untyped: readonly string[];
}

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** Reads the built declaration files. It takes TypeScript 5, since 7 has no compiler API. */
export function readDeclarations(projects: readonly Project[]): ts.Program {
  const files = projects.flatMap(entryPointsOf).map(({ types }) => types);
  return ts.createProgram(files, { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: [] });
}

export function publicApiOf(project: Project, program: ts.Program): PublicApi {
  const checker = program.getTypeChecker();
  const original = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const isOwn = (node: ts.Node): boolean =>
    resolve(node.getSourceFile().fileName).startsWith(join(project.folder, 'dist') + sep);
  const statementsOf = (symbol: ts.Symbol): ts.Node[] =>
    (symbol.declarations ?? [])
      .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
      .filter((node) => node.parent && ts.isSourceFile(node.parent) && isOwn(node));

  const reached = new Set<ts.Symbol>();
  const untyped: string[] = [];
  const follow = (node: ts.Node): void => {
    if (node.kind === ts.SyntaxKind.AnyKeyword) untyped.push(lineOf(node));
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (symbol) reach(original(symbol));
    ts.forEachChild(node, follow);
  };
  const reach = (symbol: ts.Symbol): void => {
    if (reached.has(symbol) || statementsOf(symbol).length === 0) return;
    reached.add(symbol);
    statementsOf(symbol).forEach(follow);
  };
  const declarationsOf = (symbol: ts.Symbol): string => statementsOf(symbol).map(print).join('\n');

  const exported = new Set<ts.Symbol>();
  const sections = entryPointsOf(project).map(({ specifier, types }) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(types)!);
    const entries = sorted(module ? checker.getExportsOfModule(module) : []).map((symbol) => {
      const target = original(symbol);
      exported.add(target);
      reach(target);
      const isTypeOnly = symbol.declarations?.some((node) => ts.isTypeOnlyImportOrExportDeclaration(node));
      const clause = `export ${isTypeOnly ? 'type ' : ''}{ ${symbol.name} }`;
      if (statementsOf(target).length === 0) return `${clause}; // from another package`;
      const isPlain = symbol.name === target.name && !(isTypeOnly && target.flags & ts.SymbolFlags.Value);
      return isPlain ? declarationsOf(target) : `${clause};\n${declarationsOf(target)}`;
    });
    return section(specifier, entries);
  });
  const hidden = sorted([...reached].filter((symbol) => !exported.has(symbol))).map(declarationsOf);
  if (hidden.length > 0) sections.push(section('Used above, but not exported', hidden));
  return { report: ['<!-- Written by `npm run generate`. -->\n', ...sections].join('\n'), untyped };
}

function print(node: ts.Node): string {
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replaceAll(/^ +(#private|private (?!constructor).*);\n/gm, '')
    .replaceAll(/import\(['"]\.[^)]+\)\./g, '');
}

function lineOf(node: ts.Node): string {
  const file = node.getSourceFile();
  return file.text.split('\n')[file.getLineAndCharacterOfPosition(node.getStart()).line]!.trim();
}

function sorted(symbols: readonly ts.Symbol[]): ts.Symbol[] {
  return symbols.toSorted((a, b) => a.name.localeCompare(b.name, 'en'));
}

function section(title: string, entries: readonly string[]): string {
  return `## ${title}\n\n\`\`\`ts\n${entries.join('\n\n')}\n\`\`\`\n`;
}
