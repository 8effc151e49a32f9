import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Sortable, sortAutoConfigurations } from './sort.js';

const item = (id: string, rest: Partial<Sortable> = {}): Sortable => ({ id, order: 0, before: [], after: [], ...rest });
const sortedIds = (items: readonly Sortable[]): string[] => sortAutoConfigurations(items).map(({ id }) => id);

/** Every constraint points from an earlier to a later id of a random list, so there is no cycle. */
const acyclic = fc
  .uniqueArray(fc.stringMatching(/^[a-cA-C]{1,3}$/), { minLength: 2, maxLength: 25 })
  .chain((ids) => {
    const index = fc.nat(ids.length - 1);
    return fc.tuple(
      fc.constant(ids),
      fc.array(fc.integer({ min: -2, max: 2 }), { minLength: ids.length, maxLength: ids.length }),
      fc.array(fc.tuple(index, index, fc.boolean()), { maxLength: 40 }),
    );
  })
  .map(([ids, orders, edges]) =>
    ids.map((id, at) =>
      item(id, {
        order: orders[at]!,
        before: edges.filter(([from, to, before]) => before && from === at && from < to).map(([, to]) => ids[to]!),
        after: edges.filter(([from, to, before]) => !before && to === at && from < to).map(([from]) => ids[from]!),
      }),
    ),
  );

describe('sortAutoConfigurations', () => {
  it('sorts by order, then by id, whatever the locale', () => {
    const items = [item('b'), item('z', { order: -1 }), item('a'), item('B'), item('A', { order: 1 })];
    expect(sortedIds(items)).toEqual(['z', 'B', 'a', 'b', 'A']);
  });

  it('lets before and after win over order, and moves nothing else', () => {
    const items = [item('a'), item('b', { after: ['e'] }), item('c'), item('d', { before: ['b'] })];
    expect(sortedIds([...items, item('e', { order: 9 })])).toEqual(['a', 'd', 'e', 'b', 'c']);
  });

  it('ignores references to what is absent', () => {
    expect(sortedIds([item('b', { before: ['x'] }), item('a', { after: ['x'] })])).toEqual(['a', 'b']);
  });

  it('names only the members of a cycle', () => {
    const items = [item('a', { after: ['b'] }), item('b', { after: ['c'], before: ['c'] }), item('c')];
    expect(() => sortedIds(items)).toThrow(
      expect.objectContaining({ code: 'VERNAL_AUTO_CONFIGURATION_CYCLE', path: ['b', 'c', 'b'] }),
    );
  });

  it('sorts a chain longer than the stack is deep', () => {
    const chain = Array.from({ length: 30_000 }, (_, at) => item(`c${at}`, { after: [`c${at + 1}`] }));
    expect(sortedIds(chain)).toEqual(chain.map(({ id }) => id).reverse());
  });

  it('keeps every item and honours every constraint', () => {
    const property = fc.property(acyclic, (items) => {
      const ids = sortedIds(items);
      expect(ids.toSorted()).toEqual(items.map(({ id }) => id).sort());
      for (const { id, before, after } of items) {
        for (const later of before) expect(ids.indexOf(id)).toBeLessThan(ids.indexOf(later));
        for (const earlier of after) expect(ids.indexOf(id)).toBeGreaterThan(ids.indexOf(earlier));
      }
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });

  it('gives one result for any order of the input', () => {
    const shuffled = acyclic.chain((items) =>
      fc.tuple(fc.constant(items), fc.shuffledSubarray(items, { minLength: items.length })),
    );
    const property = fc.property(shuffled, ([items, reordered]) => {
      const reversed = reordered.map((each) => ({ ...each, after: each.after.toReversed() }));
      expect(sortedIds(reversed)).toEqual(sortedIds(items));
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });
});
