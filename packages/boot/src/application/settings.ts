import { type Environment, VernalError } from '@vernal/core';
import { z } from 'zod';
import { COMMAND_LINE } from '../api/source-names.js';
import { Binder } from '../binding/binder.js';
import { LIFECYCLE, MAIN } from '../properties/boot-properties.js';

const BANNER_MODE = { ...MAIN, schema: z.object({ bannerMode: MAIN.schema.shape.bannerMode.unwrap().optional() }) };

/** The `spring.main` keys that a run obeys, and a few more. */
export interface Settings extends Omit<z.output<typeof MAIN.schema>, 'bannerMode'> {
  /** Unset unless somebody has chosen. */
  readonly bannerMode: z.output<typeof BANNER_MODE.schema>['bannerMode'];
  /** Milliseconds. */
  readonly shutdownTimeout: number;
  readonly debug: boolean;
}

export function readSettings(environment: Environment): Settings {
  const binder = new Binder(environment);
  return {
    ...bindOrDefaults(binder, MAIN),
    bannerMode: bindOrDefaults(binder, BANNER_MODE).bannerMode,
    shutdownTimeout: bindOrDefaults(binder, LIFECYCLE).timeoutPerShutdownPhase,
    debug: isDebug(environment),
  };
}

/** An invalid value does not stop the start here, since the graph check reports it along with every other fault. */
function bindOrDefaults<T>(binder: Binder, { prefix, schema }: { prefix: string; schema: z.ZodType<T> }): T {
  try {
    return binder.bind(prefix, schema);
  } catch (error) {
    if (error instanceof VernalError) return schema.parse({});
    throw error;
  }
}

/** Many Node libraries read the variable DEBUG, as in `DEBUG=express:*`, which says nothing to boot. */
function isDebug(environment: Environment): boolean {
  if (!environment.containsProperty('debug')) return false;
  const value = environment.resolvePlaceholders('${debug}').trim().toLowerCase();
  return value === 'true' || (value === '' && environment.getOrigin('debug')?.source === COMMAND_LINE);
}
