import { Environment, MapPropertySource } from '@vernal/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluateExpression } from './evaluate.js';

const SETTINGS = { on: 'true', off: 'No', size: '10', mode: 'fast', quote: "it's", padded: ' true ' };

function evaluate(expression: string, properties: Record<string, string> = SETTINGS): boolean {
  return evaluateExpression(expression, new Environment([new MapPropertySource('test', properties)]));
}

describe('evaluateExpression', () => {
  it.each([
    ['${on}', true],
    ['${off}', false],
    ['${padded}', true],
    ['#{${on} and not ${off}}', true],
    ['${absent:false} or ${absent:${on}}', true],
    ['${size} > 9 && ${size} le 10.0', true],
    ['${size} == 10.0', true],
    ["'${size}' == '10.0'", false],
    ['${size} < -1', false],
    ["${mode} == 'fast'", true],
    ['\'${mode}-${size}\' eq "fast-10"', true],
    ["${quote} == 'it''s'", true],
    ["'${absent:}' != ''", false],
    ['${mode} == 1', false],
    ['${off} == false', true],
    ['true || false && false', true],
    ['(true || false) && false', false],
    ['${off} && ${absent}', false],
  ])('%s is %s', (expression, expected) => expect(evaluate(expression)).toBe(expected));

  it.each(['', '${on', "'a", '(true', 'true)', 'true true', '1 < 2 < 3', 'a == 1', '1 = 1', '1 + 1', 'true || ?'])(
    'refuses %j',
    (expression) =>
      expect(() => evaluate(expression)).toThrow(expect.objectContaining({ code: 'VERNAL_INVALID_EXPRESSION' })),
  );

  it('states its limit on nesting', () => {
    expect(() => evaluate(`${'('.repeat(50_000)}true`)).toThrow('limit of 100 levels');
  });

  it('refuses a placeholder with no value', () => {
    expect(() => evaluate('${absent}')).toThrow(expect.objectContaining({ code: 'VERNAL_UNRESOLVED_PLACEHOLDER' }));
  });

  it.each(['${mode}', '${mode} > 1'])('names the operand of the wrong type in %s, and not its value', (expression) => {
    expect(() => evaluate(expression)).toThrow(
      expect.objectContaining({ code: 'VERNAL_EXPRESSION_TYPE', message: expect.not.stringContaining('fast') }),
    );
  });

  it('agrees with JavaScript on random logic and comparison', () => {
    type Case = { text: string; value: boolean };
    const { formula } = fc.letrec<{ formula: Case }>((tie) => ({
      formula: fc.oneof(
        { maxDepth: 5 },
        fc.boolean().map((value) => ({ text: value ? '${on}' : '${off}', value })),
        fc
          .integer({ min: 8, max: 12 })
          .chain((n) =>
            fc.constantFrom<Case>(
              { text: `\${size} < ${n}`, value: 10 < n },
              { text: `${n} ge \${size}`, value: n >= 10 },
              { text: `\${size} != ${n}`, value: 10 !== n },
            ),
          ),
        tie('formula').map(({ text, value }) => ({ text: `!(${text})`, value: !value })),
        fc.tuple(tie('formula'), tie('formula'), tie('formula')).map(([a, b, c]) => ({
          text: `(${a.text} || ${b.text} and ${c.text})`,
          value: a.value || (b.value && c.value),
        })),
      ),
    }));
    fc.assert(
      fc.property(formula, ({ text, value }) => {
        expect(evaluate(text)).toBe(value);
      }),
      { seed: 4, numRuns: 500 },
    );
  });

  it('takes any value as one operand', () => {
    const piece = fc.constantFrom("'", '"', ' or ', '||', 'true', '(', ')', '==', 'x', '!', '}');
    const property = fc.property(fc.string({ unit: piece }), (value) => {
      expect(evaluate("'${value}' == 'x'", { value })).toBe(value === 'x');
      expect(evaluate("${value} == 'x'", { value })).toBe(value === 'x');
      expect(evaluate('${value} == true', { value })).toBe(value === 'true');
    });
    fc.assert(property, { seed: 4, numRuns: 500 });
  });
});
