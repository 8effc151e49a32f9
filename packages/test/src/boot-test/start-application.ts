import { SpringApplication, WebApplicationType } from '@vernal/boot';
import {
  type AnnotationConfigApplicationContext,
  type ApplicationContext,
  type Class,
  MapPropertySource,
} from '@vernal/core';
import type { SpringBootTestOptions, TestProperties, WebEnvironment } from './options.js';
import { BeanReplacer } from './test-bean.js';
import { annotatedProperties } from './test-property-source.js';

const WEB_PROPERTIES: Readonly<Record<WebEnvironment, TestProperties>> = {
  mock: { 'server.port': -1 },
  'random-port': { 'server.port': 0, 'server.address': '127.0.0.1' },
  'defined-port': {},
  none: { 'spring.main.web-application-type': WebApplicationType.NONE },
};

export async function startApplication(
  classes: readonly Class[],
  options: SpringBootTestOptions,
): Promise<ApplicationContext> {
  const { properties, profiles, args = [], replace = [], webEnvironment = 'mock' } = options;
  const initialize = (context: AnnotationConfigApplicationContext): void => {
    context.addBeanFactoryPostProcessor(new BeanReplacer(replace));
    if (webEnvironment !== 'defined-port') freeManagementPort(context);
  };
  return new SpringApplication(classes, {
    embedded: true,
    logStartupInfo: false,
    defaultProperties: { 'logging.level.root': 'warn' },
    overrides: {
      ...WEB_PROPERTIES[webEnvironment],
      ...(profiles && { 'spring.profiles.active': profiles.join(',') }),
      ...annotatedProperties(classes),
      ...(typeof properties === 'function' ? await properties() : properties),
    },
    initializers: [{ initialize }],
  }).run(args);
}

/** Test files run side by side, so they cannot share the fixed port that the actuator may have been given. */
function freeManagementPort({ environment }: ApplicationContext): void {
  if (!(Number(environment.getProperty('management.server.port')) > 0)) return;
  const values = { 'management.server.port': 0, 'management.server.address': '127.0.0.1' };
  environment.propertySources.addFirst(new MapPropertySource('testManagementPort', values));
}
