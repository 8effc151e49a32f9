// Every expected value in import-cases.json was recorded by running the same application in Spring Framework.
import { expect, it } from 'vitest';
import cases from './import-cases.json' with { type: 'json' };
import { runCase } from './run-case.js';

it.each(cases)('$name', async (example) => {
  const { error } = example.expected;
  expect(await runCase(example)).toEqual(error ? { errors: expect.arrayContaining([error]) } : example.expected);
});
