import { type Environment, VernalError } from '@vernal/core';
import { COMMAND_LINE } from '../config/source-names.js';
import { Binder } from '../properties/binder.js';
import { BOOT_KEYS } from '../properties/boot-keys.js';

/** The `spring.main` keys that a run obeys, and a few more. */
export interface Settings {
  readonly allowBeanDefinitionOverriding: boolean;
  /** Unset unless somebody has chosen. */
  readonly bannerMode: 'console' | 'log' | 'off' | undefined;
  readonly lazyInitialization: boolean;
  readonly logStartupInfo: boolean;
  readonly registerShutdownHook: boolean;
  /** Milliseconds. */
  readonly shutdownTimeout: number;
  readonly debug: boolean;
}

/** An invalid value counts as unset here. The graph check reports it along with every other fault. */
export function readSettings(environment: Environment): Settings {
  const binder = new Binder(environment);
  function bind<T>(prefix: string): Partial<T> {
    try {
      return binder.bindShape(prefix, BOOT_KEYS.get(prefix)!) ?? {};
    } catch (error) {
      if (!(error instanceof VernalError)) throw error;
      return {};
    }
  }

  const main = bind<Settings>('spring.main');
  const lifecycle = bind<{ timeoutPerShutdownPhase: number }>('spring.lifecycle');
  return {
    allowBeanDefinitionOverriding: main.allowBeanDefinitionOverriding ?? false,
    bannerMode: main.bannerMode,
    lazyInitialization: main.lazyInitialization ?? false,
    logStartupInfo: main.logStartupInfo ?? true,
    registerShutdownHook: main.registerShutdownHook ?? true,
    shutdownTimeout: lifecycle.timeoutPerShutdownPhase ?? 30_000,
    debug: isDebug(environment),
  };
}

/** Many Node libraries read the variable DEBUG, as in `DEBUG=express:*`, which says nothing to boot. */
function isDebug(environment: Environment): boolean {
  if (!environment.containsProperty('debug')) return false;
  const value = environment.resolvePlaceholders('${debug}').trim().toLowerCase();
  return value === 'true' || (value === '' && environment.getOrigin('debug')?.source === COMMAND_LINE);
}
