import { syntaxError, type Token, tokenize } from './tokenize.js';

const MAX_DEPTH = 100;
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='] as const;

export type Comparison = (typeof COMPARISONS)[number];

export type Expression =
  | { readonly kind: 'boolean' | 'number' | 'string' | 'placeholder'; readonly text: string }
  | { readonly kind: '!'; readonly operand: Expression }
  | { readonly kind: '&&' | '||'; readonly operands: readonly Expression[] }
  | {
      readonly kind: 'comparison';
      readonly operator: Comparison;
      readonly left: Expression;
      readonly right: Expression;
    };

/** From the loosest binding to the tightest: `||`, `&&`, comparison, `!`. */
export function parseExpression(source: string): Expression {
  const tokens = tokenize(source);
  let position = 0;

  const current = (): Token => tokens[position]!;
  const accept = (symbol: string): boolean =>
    current().kind === 'symbol' && current().text === symbol && ++position > 0;
  const fail = (problem: string): never => {
    throw syntaxError(source, current().offset, problem);
  };

  function chain(kind: '&&' | '||', operand: () => Expression): Expression {
    const operands = [operand()];
    while (accept(kind)) operands.push(operand());
    return operands.length === 1 ? operands[0]! : { kind, operands };
  }

  function logic(depth: number): Expression {
    return chain('||', () => chain('&&', () => comparison(depth)));
  }

  function comparison(depth: number): Expression {
    const left = unary(depth);
    const operator = COMPARISONS.find(accept);
    return operator ? { kind: 'comparison', operator, left, right: unary(depth) } : left;
  }

  function unary(depth: number): Expression {
    if (depth > MAX_DEPTH) fail(`it passes the limit of ${MAX_DEPTH} levels of nesting`);
    if (accept('!')) return { kind: '!', operand: unary(depth + 1) };
    if (accept('(')) {
      const inner = logic(depth + 1);
      return accept(')') ? inner : fail('a closing parenthesis is missing');
    }
    const { kind, text } = current();
    if (accept('true') || accept('false')) return { kind: 'boolean', text };
    if (kind === 'symbol' || kind === 'end') return fail('a value is missing');
    position++;
    return { kind, text };
  }

  const expression = logic(0);
  return current().kind === 'end' ? expression : fail('&& or || is missing');
}
