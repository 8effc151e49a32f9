// The cases recorded from Spring, with boot's conditions in place of the ones that core's driver writes for itself.
import { ConditionalOnBean, ConditionalOnMissingBean, ConditionalOnProperty } from '@vernal/boot';
import { expect, it } from 'vitest';
import cases from '../../core/test/conformance/import-cases.json' with { type: 'json' };
import { runCase } from '../../core/test/conformance/run-case.js';

const CONDITIONS = {
  property: (name) => ConditionalOnProperty({ name, havingValue: 'true' }),
  onBean: ({ type, name }) => ConditionalOnBean(type ?? { name }),
  onMissingBean: ({ type, name }) => ConditionalOnMissingBean(type ?? { name }),
};

it.each(cases.filter(({ expected }) => !expected.error))('$name starts as in Spring', async (example) => {
  expect(await runCase(example, CONDITIONS)).toEqual(example.expected);
});

it.each(cases.filter(({ expected }) => expected.error))('$name fails as in Spring', async (example) => {
  expect((await runCase(example, CONDITIONS)).errors).toContain(example.expected.error);
});
