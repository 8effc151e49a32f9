import { type Environment, VernalError } from '@vernal/core';
import { parseBoolean } from '@vernal/core/tooling';
import { type Comparison, type Expression, parseExpression } from './parse.js';

type Value = boolean | number | string;

const NUMBER = /^[+-]?\d+(\.\d+)?$/;

/** Evaluates comparison and logic over placeholders and literals. A property's value is only ever an operand. */
export function evaluateExpression(source: string, environment: Environment): boolean {
  function valueOf(node: Expression): Value {
    switch (node.kind) {
      case 'boolean':
        return node.text === 'true';
      case 'number':
        return Number(node.text);
      case 'string':
        return environment.resolveRequiredPlaceholders(node.text);
      case 'placeholder':
        return environment.resolveRequiredPlaceholders(node.text).trim();
      case '!':
        return !truthOf(node.operand);
      case '&&':
        return node.operands.every(truthOf);
      case '||':
        return node.operands.some(truthOf);
      case 'comparison':
        return compare(node.operator, node.left, node.right);
    }
  }

  function truthOf(node: Expression): boolean {
    return toBoolean(valueOf(node)) ?? wrongType(node, 'true or false');
  }

  function numberOf(node: Expression): number {
    return toNumber(valueOf(node)) ?? wrongType(node, 'a number');
  }

  function compare(operator: Comparison, left: Expression, right: Expression): boolean {
    if (operator === '==' || operator === '!=') return equal(valueOf(left), valueOf(right)) === (operator === '==');
    const [a, b] = [numberOf(left), numberOf(right)];
    return { '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b }[operator];
  }

  /** Names the operand as it was written, never its value, which may be a secret. */
  function wrongType(node: Expression, expected: string): never {
    const operand = 'text' in node ? node.text : 'a condition';
    throw new VernalError(`In the expression "${source}", ${operand} is not ${expected}.`, {
      code: 'VERNAL_EXPRESSION_TYPE',
      facts: { expression: source, operand },
      fix: `make it ${expected}, or compare it with == to a 'text'.`,
    });
  }

  return truthOf(parseExpression(source));
}

/** Text takes the type of the other side, and two texts are compared as they are written. */
function equal(a: Value, b: Value): boolean {
  if (typeof a === 'boolean' || typeof b === 'boolean') return toBoolean(a) === toBoolean(b);
  if (typeof a === 'number' || typeof b === 'number') return toNumber(a) === toNumber(b);
  return a === b;
}

function toBoolean(value: Value): boolean | undefined {
  if (typeof value !== 'string') return typeof value === 'boolean' ? value : undefined;
  return parseBoolean(value);
}

function toNumber(value: Value): number | undefined {
  return typeof value === 'number' || (typeof value === 'string' && NUMBER.test(value)) ? Number(value) : undefined;
}
