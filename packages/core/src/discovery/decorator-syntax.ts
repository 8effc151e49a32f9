// What compilers, and people, write to apply a class decorator. Each test gives the name of the class's variable.
import { nameOf, type SyntaxNode } from '../support/syntax.js';

/** `Name` of `helper([decorators], Name)`. tsc, swc, oxc and esbuild write that, and assign the result to `Name`. */
export function decoratedByHelper(node: SyntaxNode): string | undefined {
  if (node.type !== 'CallExpression' || node.arguments.length !== 2) return undefined;
  const [list, target] = node.arguments;
  const isDecorator = (item: SyntaxNode | null): boolean =>
    item?.type === 'CallExpression' || nameOf(item) !== undefined;
  return list?.type === 'ArrayExpression' && list.elements.some(isDecorator) ? nameOf(target) : undefined;
}

/** `_class` of `decorator(_class = class {}) || _class`. */
export function decoratedByBabel({ left, operator, right }: SyntaxNode<'LogicalExpression'>): string | undefined {
  const argument = operator === '||' && left.type === 'CallExpression' ? left.arguments[0] : undefined;
  return argument?.type === 'AssignmentExpression' && nameOf(argument.left) === nameOf(right)
    ? nameOf(right)
    : undefined;
}

/** `Name` of `Annotation()(Name)`, where the annotation has a capital, or of `Reflect.decorate([decorators], Name)`. */
export function decoratedByHand(call: SyntaxNode<'CallExpression'>): string | undefined {
  const callee = calleeOf(call);
  if (callee.type !== 'CallExpression')
    return /^_*decorate$/.test(nameOf(callee) ?? '') ? decoratedByHelper(call) : undefined;
  const isAnnotation = /^\p{Lu}/u.test(nameOf(calleeOf(callee)) ?? '');
  return isAnnotation && call.arguments.length === 1 ? nameOf(call.arguments[0]) : undefined;
}

/** CommonJS output calls an import as `(0, module_1.name)(…)`. */
export function calleeOf({ callee }: SyntaxNode<'CallExpression'>): SyntaxNode {
  return callee.type === 'SequenceExpression' ? callee.expressions.at(-1)! : callee;
}
