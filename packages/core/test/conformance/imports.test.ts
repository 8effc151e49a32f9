// Every expected value in import-cases.json was recorded by running the same application in Spring Framework.
import { expect, it } from 'vitest';
import cases from './import-cases.json' with { type: 'json' };
import { runCase } from './run-case.js';

it.each(cases.filter(({ expected }) => !expected.error))('$name starts as in Spring', async (example) => {
  expect(await runCase(example)).toEqual(example.expected);
});

it.each(cases.filter(({ expected }) => expected.error))('$name fails as in Spring', async (example) => {
  expect((await runCase(example)).errors).toContain(example.expected.error);
});
