import {
  ConditionalOnProperty,
  ConfigurationProperties,
  EnableConfigurationProperties,
  SpringApplication,
} from '@vernal/boot';
import { inspectProperties } from '@vernal/boot/tooling';
import { Bean, Component, Configuration, Value } from '@vernal/core';
import { expect, it } from 'vitest';
import { z } from 'zod';

class MailProperties extends ConfigurationProperties('mail', z.object({ host: z.string() })) {}

@Configuration()
@ConditionalOnProperty({ prefix: 'mail', name: 'enabled', havingValue: true })
@EnableConfigurationProperties(MailProperties)
class Mail {
  @Bean()
  @ConditionalOnProperty('mail.archive')
  archive(): Date {
    return new Date();
  }
}

@Component()
class Billing {
  constructor(@Value('${billing.retries:3} ${billing.token:abcdef} ${billing.region}') readonly text: string) {}
}

it('lists the keys of conditions, of @Value and of configurations that are switched off', async () => {
  const { context } = await new SpringApplication([Mail, Billing], { embedded: true }).check();
  expect(inspectProperties(context).filter(({ key }) => /^(mail|billing)\./.test(key))).toMatchObject([
    { key: 'billing.region', required: true, beans: ['billing'] },
    { key: 'billing.retries', required: false, defaultValue: '3' },
    { key: 'billing.token', defaultValue: '******' },
    { key: 'mail.archive', switches: [{ on: 'Mail.archive()' }] },
    { key: 'mail.enabled', type: 'boolean', switches: [{ on: 'Mail', havingValue: 'true' }] },
    { key: 'mail.host', type: 'string', required: true, beans: [] },
  ]);
});
