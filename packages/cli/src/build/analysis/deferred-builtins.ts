import type { SyntaxNode } from '@vernal/core/tooling';
import type { CoreTooling } from '../../project/import-vernal.js';

/** Node's modules that take milliseconds to load, and that libraries require for a feature that is seldom used. */
export const SLOW_BUILTIN = /\brequire\(['"](?:node:)?(?:child_process|crypto|https|http2|tls)['"]\)/;

/**
 * The `require` of each `const https = require('https')` whose variable is only ever used as in `https.get`. Nothing can
 * then tell that the module is loaded by its first use.
 */
export function deferrableRequires(program: SyntaxNode, text: string, core: CoreTooling): SyntaxNode[] {
  if (!SLOW_BUILTIN.test(text)) return [];
  const requires = new Map<SyntaxNode, string>();
  const harmless = new Set<SyntaxNode>();
  const usedAsValue = new Set<string>();
  core.visitSyntax(program, (node) => {
    if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init?.type === 'CallExpression') {
      const call = text.slice(node.init.start, node.init.end);
      if (SLOW_BUILTIN.exec(call)?.[0] !== call) return;
      requires.set(node.init.callee, node.id.name);
      harmless.add(node.id);
    } else if (node.type === 'MemberExpression' && !node.computed) harmless.add(node.object).add(node.property);
    else if (node.type === 'Property' && !node.computed && !node.shorthand) harmless.add(node.key);
    else if (node.type === 'Identifier' && !harmless.has(node)) usedAsValue.add(node.name);
  });
  return [...requires].filter(([, variable]) => !usedAsValue.has(variable)).map(([callee]) => callee);
}
