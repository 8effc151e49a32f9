import { createRequire } from 'node:module';
import { Bean, Configuration } from '@vernal/core';
import { Kysely } from 'kysely';
import { expect, it } from 'vitest';
import { contextOf } from './support/context.js';

const required = createRequire(import.meta.url)('kysely') as typeof import('kysely');

it("gives the one handle to an application that asks for the CommonJS build's Kysely", async () => {
  await using context = contextOf({});
  await context.refresh();
  expect(required.Kysely).not.toBe(Kysely);
  expect(context.getBean(required.Kysely)).toBe(context.getBean(Kysely));
});

it('refuses a Kysely bean of that build, which transactions would pass by', async () => {
  @Configuration()
  class Databases {
    @Bean(required.Kysely)
    own(): never {
      throw new Error('It must not be made.');
    }
  }
  await expect(contextOf({ classes: [Databases] }).refresh()).rejects.toMatchObject({
    code: 'VERNAL_COMMONJS_KYSELY',
    beanName: 'own',
  });
});
