import { Component, ContextCheck, Environment, Role, VernalError } from '@vernal/core';
import { type Externalization, externalizedClasses, invalidExternalization } from './externalized.js';

/** Where the events of one class go. */
export interface Route {
  readonly exchange: string;
  readonly routingKeyOf: (event: never) => string;
}

export function routeOf(
  type: { readonly name: string; readonly eventName: string },
  { target, routingKeyOf }: Externalization,
  environment: Environment,
): Route {
  const text = environment.resolvePlaceholders(target);
  const missing = /\$\{([^}]*)/.exec(text)?.[1];
  if (missing !== undefined) {
    throw invalidExternalization(type.name, `it needs the property ${missing}, which is not set`, `set ${missing}.`);
  }
  const [exchange = '', routingKey = type.eventName, ...rest] = text.split('::');
  if (rest.length > 0 || [exchange, routingKey].some((name) => Buffer.byteLength(name) > 255)) {
    const fault = `${JSON.stringify(text)} is not a target`;
    throw invalidExternalization(type.name, fault, "write 'exchange::routing.key', with at most 255 bytes for each.");
  }
  return { exchange, routingKeyOf: routingKeyOf ?? (() => routingKey) };
}

/** Finds the faults of every `@Externalized()` before anything is opened. */
@Component('vernal.rabbitRouteCheck')
@Role('infrastructure')
export class RouteCheck extends ContextCheck {
  constructor(private readonly environment: Environment) {
    super();
  }

  check(): VernalError[] {
    return [...externalizedClasses].flatMap(([type, externalization]) => {
      try {
        routeOf(type, externalization, this.environment);
        return [];
      } catch (error) {
        if (!(error instanceof VernalError)) throw error;
        return error;
      }
    });
  }
}
