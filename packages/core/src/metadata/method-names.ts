import { nameOf, parseSource, type SyntaxNode, visitSyntax } from '../support/syntax.js';
import type { Class } from '../support/type.js';

const GIVES_FUNCTION = new Set<string | undefined>(['ArrowFunctionExpression', 'FunctionExpression', 'CallExpression']);

/** Makes a search for some methods among those that a class itself declares, also as in `run = () => {}`. */
export function searchForMethods(names: readonly string[]): (type: Class) => string[] {
  const wanted = new Set(names);
  // A field shows only in the syntax of its class, which is too slow to parse for every bean.
  const mayAssignOne = new RegExp(`(?:${names.map((name) => name.replace(/\W/g, '\\$&')).join('|')})\\s*=`);
  return (type) => {
    const text = Function.prototype.toString.call(type);
    const methods = Object.getOwnPropertyNames(type.prototype ?? {});
    if (mayAssignOne.test(text)) methods.push(...functionFieldsIn(text));
    return methods.filter((name) => wanted.has(name));
  };
}

/** For older targets, a field compiles to an assignment in the constructor. */
function functionFieldsIn(classText: string): string[] {
  const fields: string[] = [];
  const note = (name: string | undefined, value: SyntaxNode | null): void => {
    if (name !== undefined && GIVES_FUNCTION.has(value?.type)) fields.push(name);
  };
  visitSyntax(parseSource('class.js', `(${classText})`).program, (node) => {
    if (node.type === 'PropertyDefinition' && !node.static) note(nameOf(node.key), node.value);
    if (node.type === 'AssignmentExpression' && isOfThis(node.left)) note(nameOf(node.left), node.right);
    return node.type === 'MethodDefinition' ? node.kind === 'constructor' : node.type !== 'PropertyDefinition';
  });
  return fields;
}

function isOfThis(node: SyntaxNode): boolean {
  return node.type === 'MemberExpression' && node.object.type === 'ThisExpression';
}
