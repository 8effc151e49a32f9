import type { Awaitable } from '@vernal/core';
import type { TestProperties } from '../test-properties.js';
import type { BeanReplacement } from './test-bean.js';

/** How a test reaches the application's web server. */
export const WebEnvironment = {
  /** In memory, through the whole server but with no port. */
  MOCK: 'mock',
  /** On a free loopback port. */
  RANDOM_PORT: 'random-port',
  /** On the port that the properties give. */
  DEFINED_PORT: 'defined-port',
  /** With no server. */
  NONE: 'none',
} as const;
export type WebEnvironment = (typeof WebEnvironment)[keyof typeof WebEnvironment];

/** How the application under test differs from the one in production. */
export interface SpringBootTestOptions {
  /** These outrank every other source. A function is called just before the start, for a value such as a server's port. */
  readonly properties?: TestProperties | (() => Awaitable<TestProperties>);
  /** Active in the place of `spring.profiles.active`. */
  readonly profiles?: readonly string[];
  /** The command line. */
  readonly args?: readonly string[];
  /** Made with `TestBean`. */
  readonly replace?: readonly BeanReplacement[];
  /** `'mock'` by default. */
  readonly webEnvironment?: WebEnvironment;
  /** Rolls back what each test writes to the application's databases. */
  readonly transactional?: boolean;
}
