import { type Class, Configuration, type Deferred, defineAnnotation } from '@vernal/core';

/** An auto-configuration: its class, an arrow function that gives the class, its id, or its bare export name. */
export type AutoConfigurationReference = Deferred<Class> | string;

/** The attributes of `@AutoConfiguration`. A reference to something that is not installed is ignored. */
export interface AutoConfigurationOptions {
  /** The bean's name. */
  readonly name: string | undefined;
  readonly before: AutoConfigurationReference | readonly AutoConfigurationReference[];
  readonly after: AutoConfigurationReference | readonly AutoConfigurationReference[];
  /** Ids or export names, for classes that the starter cannot import. */
  readonly beforeName: string | readonly string[];
  readonly afterName: string | readonly string[];
}

/** Registers this auto-configuration ahead of others, so that their bean conditions see its beans. */
export const AutoConfigureBefore = defineAnnotation('AutoConfigureBefore', {
  targets: ['class'],
  attributes: (...value: AutoConfigurationReference[]) => ({ value }),
});

/** Registers this auto-configuration behind others, so that its bean conditions see their beans. */
export const AutoConfigureAfter = defineAnnotation('AutoConfigureAfter', {
  targets: ['class'],
  attributes: (...value: AutoConfigurationReference[]) => ({ value }),
});

/** The place of an auto-configuration among those that say nothing about it. Lower comes first; the default is 0. */
export const AutoConfigureOrder = defineAnnotation('AutoConfigureOrder', {
  targets: ['class'],
  attributes: (value: number = 0) => ({ value }),
});

/**
 * A configuration class that a starter lists under `"spring.factories"`. It is registered after the application's own
 * classes, and a scan never picks it up. Its `@Bean` methods take what they need as parameters and do not call each other.
 */
export const AutoConfiguration = defineAnnotation<AutoConfigurationOptions>('AutoConfiguration', {
  targets: ['class'],
  defaults: { name: undefined, before: [], after: [], beforeName: [], afterName: [] },
  meta: ({ name, before, after, beforeName, afterName }) => [
    Configuration({ name, proxyBeanMethods: false }),
    AutoConfigureBefore(...[before, beforeName].flat()),
    AutoConfigureAfter(...[after, afterName].flat()),
  ],
});
