import { type Class, ComponentScan, Configuration, type Deferred, defineAnnotation, FilterType } from '@vernal/core';
import {
  EnableAutoConfiguration,
  type EnableAutoConfigurationOptions,
} from '../autoconfigure/enable-auto-configuration.js';
import { AutoConfigurationExcludeFilter, TypeExcludeFilter } from '../autoconfigure/exclude-filters.js';

/** The `@Configuration` that is an application's starting point. */
export const SpringBootConfiguration = defineAnnotation('SpringBootConfiguration', {
  targets: ['class'],
  defaults: { proxyBeanMethods: true },
  meta: ({ proxyBeanMethods }) => [Configuration({ proxyBeanMethods })],
});

/** The attributes of `@SpringBootApplication`. */
export interface SpringBootApplicationOptions extends EnableAutoConfigurationOptions {
  /** Folders to scan, relative to the class's file, instead of its own folder. */
  readonly scanBasePackages: string | readonly string[];
  readonly scanBasePackageClasses: readonly Deferred<Class>[];
  readonly proxyBeanMethods: boolean;
}

/** `@SpringBootConfiguration`, `@EnableAutoConfiguration` and `@ComponentScan` in one. */
export const SpringBootApplication = defineAnnotation<SpringBootApplicationOptions>('SpringBootApplication', {
  targets: ['class'],
  defaults: { exclude: [], excludeName: [], scanBasePackages: [], scanBasePackageClasses: [], proxyBeanMethods: true },
  meta: ({ exclude, excludeName, scanBasePackages, scanBasePackageClasses, proxyBeanMethods }) => [
    SpringBootConfiguration({ proxyBeanMethods }),
    EnableAutoConfiguration({ exclude, excludeName }),
    ComponentScan({
      basePackages: scanBasePackages,
      basePackageClasses: scanBasePackageClasses,
      excludeFilters: [{ type: FilterType.CUSTOM, classes: [TypeExcludeFilter, AutoConfigurationExcludeFilter] }],
    }),
  ],
});
