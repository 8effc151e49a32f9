import type { ApplicationListener, Logger, ResourceLoader } from '@vernal/core';
import type { ClassSource } from '@vernal/core/tooling';
import { WEB_APPLICATION_TYPE, type WebApplicationType } from '../api/web-application-type.js';
import type { StarterSource } from '../factories/starter-source.js';
import type { ApplicationContextInitializer } from './extensions.js';

type Properties = Readonly<Record<string, string | number | boolean | bigint | undefined>>;

/** How a `SpringApplication` runs. Where `spring.main` has a key for an option, the key wins. */
export interface SpringApplicationOptions {
  /** Used where nothing else sets a key. */
  readonly defaultProperties?: Properties | undefined;
  /** Properties that outrank every other source, as a test wants. */
  readonly overrides?: Properties | undefined;
  /** Active besides those in `spring.profiles.active`. */
  readonly additionalProfiles?: readonly string[] | undefined;
  /** The environment variables. `process.env` by default. */
  readonly variables?: Readonly<Record<string, string | undefined>> | undefined;
  /** Sorted together with those from `"spring.factories"`. */
  readonly initializers?: readonly ApplicationContextInitializer[] | undefined;
  readonly listeners?: readonly ApplicationListener[] | undefined;
  /** By default it serves the package of the first class. */
  readonly resourceLoader?: ResourceLoader | undefined;
  /** Takes the place of the logger that `logging.*` describes. */
  readonly logger?: Logger | undefined;
  /**
   * For an application inside a test or a tool. It leaves the process alone: no signal handlers, no exit code, no
   * banner and no printed failure. It is never intercepted.
   */
  readonly embedded?: boolean | undefined;
  /** For a build: where starters come from, in place of `node_modules`. */
  readonly starterSource?: StarterSource | undefined;
  /** For a build: where a scan's classes come from, in place of the files. */
  readonly classSource?: ClassSource | undefined;
  readonly webApplicationType?: WebApplicationType | undefined;
  readonly bannerMode?: 'console' | 'log' | 'off' | undefined;
  readonly lazyInitialization?: boolean | undefined;
  readonly allowBeanDefinitionOverriding?: boolean | undefined;
  readonly logStartupInfo?: boolean | undefined;
  readonly registerShutdownHook?: boolean | undefined;
}

/** Lists and properties add up, and any other option is replaced. */
export function mergeOptions(base: SpringApplicationOptions, more: SpringApplicationOptions): SpringApplicationOptions {
  return {
    ...base,
    ...more,
    defaultProperties: { ...base.defaultProperties, ...more.defaultProperties },
    overrides: { ...base.overrides, ...more.overrides },
    additionalProfiles: [...(base.additionalProfiles ?? []), ...(more.additionalProfiles ?? [])],
    initializers: [...(base.initializers ?? []), ...(more.initializers ?? [])],
    listeners: [...(base.listeners ?? []), ...(more.listeners ?? [])],
  };
}

/** Options that have a key become its default, so that each setting is read in one way. */
export function defaultPropertiesOf(options: SpringApplicationOptions): Properties {
  const settings = Object.entries({
    [WEB_APPLICATION_TYPE]: options.webApplicationType,
    'spring.main.banner-mode': options.bannerMode,
    'spring.main.lazy-initialization': options.lazyInitialization,
    'spring.main.allow-bean-definition-overriding': options.allowBeanDefinitionOverriding,
    'spring.main.log-startup-info': options.logStartupInfo,
    'spring.main.register-shutdown-hook': options.registerShutdownHook,
  });
  return { ...Object.fromEntries(settings.filter(([, value]) => value !== undefined)), ...options.defaultProperties };
}
