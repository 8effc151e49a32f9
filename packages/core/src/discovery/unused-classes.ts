import { isClassNode, nameOf, type SyntaxNode, visitSyntax } from '../support/syntax.js';

/** The variables of the classes that a file neither exports nor mentions again. */
export function unusedClassesIn(program: SyntaxNode): Set<string> {
  const [declared, mentioned] = [new Set<string | undefined>(), new Set<string>()];
  /** Exported declarations, and the names that are no use of a class. */
  const passedOver = new Set<SyntaxNode | null | undefined>();
  const declare = (id: SyntaxNode | null): void => {
    declared.add(nameOf(id));
    passedOver.add(id);
  };
  visitSyntax(program, (node) => {
    if (passedOver.has(node)) return node.type !== 'MemberExpression';
    if (node.type === 'Identifier') mentioned.add(node.name);
    else if (node.type === 'ClassDeclaration') declare(node.id);
    else if (node.type === 'VariableDeclaration')
      node.declarations.forEach(({ id, init }) => isClassNode(init) && declare(id));
    else if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration')
      passedOver.add(node.declaration);
    // A member's decorator compiles to `__decorate([…], Name.prototype, …)`.
    else if (node.type === 'CallExpression' && /^_+decorate/.test(nameOf(node.callee) ?? ''))
      passedOver.add(node.arguments[1]);
    return true;
  });
  return new Set([...declared].filter((name) => name !== undefined && !mentioned.has(name)) as string[]);
}
