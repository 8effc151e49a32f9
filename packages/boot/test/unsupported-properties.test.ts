import {
  ConditionalOnProperty,
  ConfigurationProperties,
  EnableConfigurationProperties,
  SpringApplication,
  UnsupportedProperties,
} from '@vernal/boot';
import { Configuration } from '@vernal/core';
import { expect, it } from 'vitest';
import { z } from 'zod';

class Mail extends ConfigurationProperties('mail', z.object({ keyFile: z.string().optional() })) {}

@Configuration()
@ConditionalOnProperty({ name: 'mail.enabled', matchIfMissing: true })
@UnsupportedProperties(
  { key: ['mail.ssl.bundle', 'mail.key', 'mail.accounts.*.ssl', 'mail.ciphers'], fix: 'use a proxy.' },
  { key: 'mail.max-access', harmless: ['read-write', false], fix: 'remove it.' },
)
@EnableConfigurationProperties(Mail)
class App {}

async function check(variables, args = []) {
  const { context, failure, warnings } = await new SpringApplication(App, { variables }).check(args);
  await context.close();
  return { error: failure?.error, warnings };
}

it.each([
  ['mail.ssl.bundle', { MAIL_SSL_BUNDLE: 'web' }, []],
  ['mail.ssl.bundle', {}, ['--mail.ssl.bundle=web']],
  ['mail.ssl.bundle', { SPRING_APPLICATION_JSON: '{"mail":{"ssl":{"bundle":{"pem":"x"}}}}' }, []],
  ['mail.max-access', { MAIL_MAXACCESS: 'none' }, []],
  ['mail.max-access', { MAIL_MAX_ACCESS: 'read-write' }, ['--mail.maxAccess=none']],
  ['mail.ciphers', { MAIL_CIPHERS_0: 'x' }, []],
  ['mail.accounts.main-office.ssl', { MAIL_ACCOUNTS_MAIN_OFFICE_SSL_BUNDLE: 'x' }, []],
  ['mail.accounts.home.ssl', {}, ['--mail.accounts.home.ssl=true']],
])('refuses %s from %j %j, and does not also call it unknown', async (key, variables, args) => {
  expect(await check(variables, args)).toMatchObject({
    error: { code: 'VERNAL_UNSUPPORTED_PROPERTY', key },
    warnings: [],
  });
});

it.each([
  ['a harmless value', { MAIL_MAX_ACCESS: 'READ_WRITE' }, []],
  ['another word for one', {}, ['--mail.max-access=off']],
  [
    'a value that is overridden',
    { MAIL_SSL_BUNDLE: 'web', MAIL_CIPHERS_0: 'x' },
    ['--mail.ssl.bundle=', '--mail.ciphers='],
  ],
  ['a variable that a schema reads', { MAIL_KEY_FILE: 'key.pem' }, []],
  ['the keys of a class that is switched off', { MAIL_SSL_BUNDLE: 'web', MAIL_ENABLED: 'false' }, []],
])('accepts %s', async (_, variables, args) => {
  expect(await check(variables, args)).toEqual({ error: undefined, warnings: [] });
});

it('stops a start, naming the variable and the fix', async () => {
  const application = new SpringApplication(App, {
    embedded: true,
    logStartupInfo: false,
    variables: { MAIL_KEY: 'x' },
  });
  await expect(application.run()).rejects.toThrow(
    [
      'The property mail.key is not supported, and ignoring it would not be safe.',
      '  At:      MAIL_KEY in systemEnvironment',
      '  Fix:     use a proxy.',
    ].join('\n'),
  );
});
