import { VernalError } from '../support/vernal-error.js';

const MAX_DEPTH = 100;

/** Evaluates profile names joined by `!`, `&`, `|` and parentheses. As in Spring, `&` and `|` need parentheses to mix. */
export function matchesProfileExpression(expression: string, isActive: (profile: string) => boolean): boolean {
  const tokens = expression
    .split(/([!&|()])/)
    .map((part) => part.trim())
    .filter(Boolean);
  let next = 0;

  const invalid = (problem: string): VernalError =>
    new VernalError(`The profile expression "${expression}" ${problem}.`, {
      code: 'VERNAL_INVALID_PROFILE',
      facts: { expression },
      fix: 'join profile names with !, & and |, as in "dev & (eu | !cloud)".',
    });

  const operand = (depth: number): boolean => {
    if (depth > MAX_DEPTH) throw invalid(`is nested more than ${MAX_DEPTH} levels deep`);
    const token = tokens[next++];
    if (token === '!') return !operand(depth + 1);
    if (token === undefined || '&|)'.includes(token)) throw invalid('lacks a profile name');
    if (token !== '(') return isActive(token);
    const value = chain(depth + 1);
    if (tokens[next++] !== ')') throw invalid('has a "(" that is not closed');
    return value;
  };

  const chain = (depth: number): boolean => {
    let value = operand(depth);
    const operator = tokens[next];
    while (tokens[next] === '&' || tokens[next] === '|') {
      if (tokens[next++] !== operator) throw invalid('mixes & and | without parentheses');
      const right = operand(depth);
      value = operator === '&' ? value && right : value || right;
    }
    return value;
  };

  const value = chain(0);
  if (next < tokens.length) throw invalid(`has an unexpected "${tokens[next]}"`);
  return value;
}
