import { ConditionalOnProperty, ConfigurationProperties } from '@vernal/boot';
import { Component, Service } from '@vernal/core';
import { type InfoBuilder, InfoContributor } from '@vernal/starter-actuator';
import { GetMapping, PathVariable, RestController } from '@vernal/starter-web';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { EXPOSE_ALL, start } from './application.js';

class MailProperties extends ConfigurationProperties(
  'mail',
  z.object({
    host: z.string(),
    password: z.string(),
    login: z.string(),
    maxSize: z.int().default(10),
    relays: z.array(z.string()),
    pool: z.object({ minIdle: z.int() }),
  }),
) {}

const MAIL = {
  'mail.host': 'mail.internal',
  'mail.password': 'k9!',
  'mail.login': 'me/${mail.password}',
  'mail.relays[0]': 'smtp://me:open-sesame@relay',
  'mail.pool.min-idle': 2,
};

@Service()
class Notes {}

@RestController('/notes')
class NoteController {
  constructor(readonly notes: Notes) {}

  @GetMapping('/{id}') get(@PathVariable('id') id: number) {
    return { id };
  }
}

it('lists the beans', async () => {
  const app = await start([Notes, NoteController], { ...EXPOSE_ALL, 'spring.application.name': 'shop' });
  expect((await app.body('/actuator/beans')).contexts.shop.beans.noteController).toEqual({
    aliases: [],
    scope: 'singleton',
    type: 'NoteController',
    resource: expect.stringMatching(/^test\/endpoints\.test\.ts:\d+$/),
    dependencies: ['notes'],
  });
});

it('reports the conditions', async () => {
  @Component()
  @ConditionalOnProperty({ name: 'mail.enabled' })
  class Mailer {}
  const app = await start([Mailer], { ...EXPOSE_ALL, 'spring.autoconfigure.exclude': 'CorsAutoConfiguration' });
  const report = (await app.body('/actuator/conditions')).contexts.application;
  expect(report.negativeMatches.Mailer).toEqual({
    notMatched: [{ condition: 'OnPropertyCondition', message: 'mail.enabled is not set' }],
    matched: [],
  });
  expect(report.positiveMatches['WebServerAutoConfiguration.webServer()']).toEqual([
    { condition: 'OnBeanCondition', message: 'there is no bean of type WebServer' },
  ]);
  expect(report.exclusions).toEqual(['@vernal/starter-web#CorsAutoConfiguration']);
  expect(report.unconditionalClasses).toContain('@vernal/starter-actuator#EndpointAutoConfiguration');
});

it('lists the routes of controllers and of starters', async () => {
  const app = await start([Notes, NoteController], EXPOSE_ALL);
  const routes = (await app.body('/actuator/mappings')).contexts.application.mappings.dispatcherServlets
    .dispatcherServlet;
  expect(routes[0]).toMatchObject({
    handler: 'NoteController#get()',
    predicate: '{GET [/notes/{id}]}',
    details: {
      handlerMethod: { className: 'NoteController', name: 'get' },
      requestMappingConditions: { methods: ['GET'], patterns: ['/notes/{id}'] },
    },
  });
  expect(routes.map(({ predicate }) => predicate)).toContain('{GET [/actuator/env/{toMatch}]}');
});

it('gives the timeline of start-up', async () => {
  const app = await start([Notes], EXPOSE_ALL);
  const { events } = (await app.body('/actuator/startup')).timeline;
  const notes = events.find(({ startupStep }) => startupStep.tags[0]?.value === 'notes');
  expect(notes).toMatchObject({
    startupStep: { name: 'spring.beans.instantiate' },
    duration: expect.stringMatching(/^PT[\d.]+S$/),
  });
  const phase = events.find(({ startupStep }) => startupStep.id === notes.startupStep.parentId);
  expect(phase.startupStep.name).toBe('vernal.context.singletons');
  expect(phase.startTime <= notes.startTime && notes.endTime <= phase.endTime).toBe(true);
});

it('gathers info from the package, the properties and contributors', async () => {
  @Component()
  class Team extends InfoContributor {
    contribute(builder: InfoBuilder) {
      builder.withDetail('team', { name: 'payments', token: 'abc' });
    }
  }
  const properties = { ...EXPOSE_ALL, 'info.app.owner': 'billing' };
  const build = { name: '@vernal/starter-actuator', version: expect.any(String) };
  expect(await (await start([], properties)).body('/actuator/info')).toEqual({ build });
  const app = await start([Team], { ...properties, 'management.info.env.enabled': true });
  expect(await app.body('/actuator/info')).toEqual({
    build,
    app: { owner: 'billing' },
    team: { name: 'payments', token: '******' },
  });
});

describe('values', () => {
  const showing = {
    'management.endpoint.env.show-values': 'always',
    'management.endpoint.configprops.show-values': 'always',
  };
  const mailIn = (body) => body.contexts.application.beans.mailProperties;

  it('are all masked by default', async () => {
    const app = await start([MailProperties], { ...EXPOSE_ALL, ...MAIL });
    const [env, one, configprops] = await Promise.all(
      ['env', 'env/mail.host', 'configprops'].map((path) => app.body(`/actuator/${path}`)),
    );
    expect(env.propertySources[0].properties['mail.host']).toEqual({
      value: '******',
      origin: expect.stringContaining('mail.host'),
    });
    expect(one.property).toEqual({ source: env.propertySources[0].name, value: '******' });
    expect(mailIn(configprops)).toMatchObject({
      prefix: 'mail',
      properties: { host: '******', maxSize: '******', relays: ['******'], pool: { minIdle: '******' } },
      inputs: { pool: { minIdle: { value: '******', origin: expect.stringContaining('mail.pool.min-idle') } } },
    });
    expect(JSON.stringify([env, one, configprops])).not.toMatch(/mail\.internal|k9!|open-sesame/);
  });

  it('are shown on request, except for secrets', async () => {
    const app = await start([MailProperties], { ...EXPOSE_ALL, ...MAIL, ...showing });
    const [env, one, configprops] = await Promise.all(
      ['env', 'env/mail.host', 'configprops/mail'].map((path) => app.body(`/actuator/${path}`)),
    );
    expect(env.propertySources[0].properties['mail.login'].value).toBe('me/******');
    expect(one.property.value).toBe('mail.internal');
    expect(Object.keys(configprops.contexts.application.beans)).toEqual(['mailProperties']);
    expect(mailIn(configprops).properties).toEqual({
      host: 'mail.internal',
      password: '******',
      login: 'me/******',
      maxSize: 10,
      relays: ['smtp://me:******@relay'],
      pool: { minIdle: 2 },
    });
    expect(mailIn(configprops).inputs.maxSize).toEqual({});
    expect(JSON.stringify([env, configprops, await app.body('/actuator/env/mail.password')])).not.toMatch(
      /k9!|open-sesame/,
    );
  });

  it('are not found under an unknown name', async () => {
    const app = await start([], EXPOSE_ALL);
    for (const path of ['env/nothing', 'env/__proto__', 'env/%5B', 'configprops/nothing'])
      expect(await app.status(`/actuator/${path}`)).toBe(404);
  });
});
