import type { ApplicationContext } from '@vernal/core';
import { Endpoint, type EndpointResponse, inContext } from './endpoint.js';
import { inspectInTurns } from './inspect-in-turns.js';

export class BeansEndpoint extends Endpoint {
  readonly id = 'beans';

  constructor(private readonly context: ApplicationContext) {
    super();
  }

  async read(): Promise<EndpointResponse> {
    const inspection = await inspectInTurns(this.context);
    const beans = inspection.beans.map(({ name, aliases, scope, type, origin, ...bean }) => {
      const dependencies = [...new Set([...bean.dependencies, ...bean.lazyDependencies])];
      return [name, { aliases, scope, type, resource: origin.location, dependencies }] as const;
    });
    return inContext(this.context.environment, { beans: Object.fromEntries(beans) });
  }
}
