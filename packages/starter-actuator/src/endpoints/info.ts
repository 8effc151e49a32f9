import { join } from 'node:path';
import { Binder } from '@vernal/boot';
import { type ApplicationContext, type Awaitable, declareExtensionPoint, packageOf } from '@vernal/core';
import { z } from 'zod';
import type { ManagementProperties } from '../support/management-properties.js';
import { Endpoint, type EndpointResponse } from './endpoint.js';
import { withoutSecrets } from './masking.js';

/** Collects what `/actuator/info` shows. A later detail replaces an earlier one of the same key. */
export interface InfoBuilder {
  withDetail(key: string, value: unknown): this;
  withDetails(details: Readonly<Record<string, unknown>>): this;
}

/** A bean that adds to `/actuator/info`, on each request and in its `@Order`. */
export abstract class InfoContributor {
  abstract contribute(builder: InfoBuilder): Awaitable<unknown>;
}

declareExtensionPoint(InfoContributor, { methods: ['contribute'], ambiguous: true });

class Details implements InfoBuilder {
  readonly all = new Map<string, unknown>();

  withDetail(key: string, value: unknown): this {
    this.all.set(key, value);
    return this;
  }

  withDetails(details: Readonly<Record<string, unknown>>): this {
    for (const [key, value] of Object.entries(details)) this.all.set(key, value);
    return this;
  }
}

export class InfoEndpoint extends Endpoint {
  readonly id = 'info';

  constructor(
    private readonly context: ApplicationContext,
    private readonly settings: ManagementProperties['info'],
  ) {
    super();
  }

  async read(): Promise<EndpointResponse> {
    const { environment, resourceLoader } = this.context;
    const details = new Details();
    const own = this.settings.build.enabled && packageOf(join(resourceLoader.classpathRoot, 'package.json'));
    if (own) details.withDetail('build', { name: own.name, version: own.version });
    if (this.settings.env.enabled)
      details.withDetails(new Binder(environment).bind('info', z.record(z.string(), z.unknown()).default({})));
    for (const contributor of await this.context.getBeanProvider(InfoContributor).getAllAsync())
      await contributor.contribute(details);
    return { body: withoutSecrets(details.all, 'info', environment) as object };
  }
}
