import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isDeeperThan } from './json-depth.js';

function depthOf(value: unknown): number {
  return typeof value === 'object' && value !== null ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0;
}

it('agrees with the depth of the parsed value, whatever its strings hold', () => {
  const stringUnit = fc.constantFrom('[', ']', '{', '}', '"', '\\', 'a');
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit }), fc.integer({ min: 1, max: 4 }), (value, limit) => {
      expect(isDeeperThan(JSON.stringify(value), limit)).toBe(depthOf(value) > limit);
    }),
    { numRuns: 2000 },
  );
});
