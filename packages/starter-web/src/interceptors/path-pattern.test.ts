import { parseRoutePath } from '@vernal/boot/http/support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pathOfRequest, pathOfRoute } from '../mapping/request-path.js';
import { PathPattern } from './path-pattern.js';

describe('path patterns', () => {
  it.each([
    ['/**', '/', true],
    ['/admin/**', '/admin', true],
    ['/admin/**', '/administrator', false],
    ['/admin/*', '/admin/{id}', true],
    ['/admin/{name}', '/admin/a/b', false],
    ['/a*b*a', '/aba', true],
    ['/ab*ba', '/aba', false],
    ['/admin/**', '/{section}/x', undefined],
    ['/files/*', '/files/**', undefined],
  ])('%s on the route %s is %s', (pattern, route, expected) => {
    expect(new PathPattern(pattern).matches(pathOfRoute(parseRoutePath(route)))).toBe(expected);
  });

  it('never decides for a route what one of its requests would contradict', () => {
    const pathOf = (...segments: string[]) =>
      fc
        .tuple(fc.array(fc.constantFrom(...segments), { maxLength: 3 }), fc.constantFrom([], ['**']))
        .map((parts) => `/${parts.flat().join('/')}`);
    const value = fc.constantFrom('a', 'b', 'ab', '');
    const params = fc.record({ $0: value, $1: value, $2: value, rest: fc.constantFrom('', 'a', 'a/b') });
    fc.assert(
      fc.property(pathOf('a', 'b', '*', 'a*'), pathOf('a', 'b', '*'), params, (text, route, { rest, ...values }) => {
        const [pattern, path] = [new PathPattern(text), parseRoutePath(route)];
        const actual = pattern.test(pathOfRequest(path, { ...values, '*': path.rest && rest }));
        expect(actual).toBe(pattern.matches(pathOfRoute(path)) ?? actual);
      }),
      { seed: 15, numRuns: 5000 },
    );
  });
});
