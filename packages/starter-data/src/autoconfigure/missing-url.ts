import { type BeanFactory, type Environment, VernalError } from '@vernal/core';
import { DataSource } from '../source/data-source.js';
import { DataSourceProperties } from './data-source-properties.js';

/** Whether a data source is made from `spring.datasource`: the default one, or one of the application's own. */
export function takesProperties(beanFactory: BeanFactory): boolean {
  return beanFactory.getBeanNamesForType(DataSource).some((name) => {
    const { factoryMethod } = beanFactory.getBeanDefinition(name);
    return factoryMethod?.parameters.some(({ type }) => type === DataSourceProperties);
  });
}

/** Whether a data source needs a URL that nothing gives. The test kit's contexts need none: they run in memory. */
export function takesUnsetUrl(beanFactory: BeanFactory, environment: Environment): boolean {
  const isTest = environment.getProperty('spring.test.context') === 'true';
  return !isTest && !environment.containsProperty('spring.datasource.url') && takesProperties(beanFactory);
}

/** The fault of having no URL, where there are signs that the application is meant to use a real database. */
export function missingUrl(environment: Environment): VernalError | undefined {
  const fail = (reason: string, fix: string): VernalError =>
    new VernalError(`spring.datasource.url is not set, and ${reason}.`, { code: 'VERNAL_NO_DATASOURCE_URL', fix });
  if (environment.containsProperty('DATABASE_URL')) {
    return fail(
      'DATABASE_URL is, which nothing reads',
      'set spring.datasource.url to ${DATABASE_URL}, or to the URL of the database that this application should use.',
    );
  }
  const profile = ['prod', 'production'].find((name) => environment.matchesProfiles(name));
  const sign = profile
    ? `the profile ${profile} is active`
    : environment.getProperty('NODE_ENV')?.trim() === 'production' && 'NODE_ENV is production';
  if (!sign) return undefined;
  return fail(
    `${sign}, where a default database would not be kept`,
    'set spring.datasource.url, or the variable SPRING_DATASOURCE_URL, to postgres://…, mysql://… or sqlite:FILE. To keep nothing on purpose, set it to sqlite::memory:.',
  );
}
