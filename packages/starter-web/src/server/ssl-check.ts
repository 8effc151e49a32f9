import { Binder } from '@vernal/boot';
import { ContextCheck, type Environment, type ResourceLoader, VernalError } from '@vernal/core';
import { z } from 'zod';
import { type Ssl, ssl } from './server-properties.js';
import { ownSsl, readTlsOptions } from './tls.js';

const Settings = z.object({ ssl: ssl.optional() });

/** Finds a missing or unusable certificate, key or key store under `<prefix>.ssl` before anything is opened. */
export class SslCheck extends ContextCheck {
  constructor(
    private readonly prefix: string,
    private readonly environment: Environment,
    private readonly resources: ResourceLoader,
  ) {
    super();
  }

  check(): VernalError[] {
    const { prefix } = this;
    try {
      const settings = new Binder(this.environment).bind(prefix, Settings) as { ssl?: Ssl };
      if (settings.ssl)
        readTlsOptions(prefix === 'server' ? settings.ssl : ownSsl(settings.ssl), this.resources, prefix);
      return [];
    } catch (error) {
      if (!(error instanceof VernalError)) throw error;
      // The check of all properties reports a value that does not bind.
      return error.code === 'VERNAL_INVALID_SSL' ? [error] : [];
    }
  }
}
