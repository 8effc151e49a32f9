import { readSslBundle } from '@vernal/boot';
import { ApplicationContext, Component, ContextCheck, Role, VernalError } from '@vernal/core';

/** Finds a bundle that cannot be used, without a connection. */
@Component('vernal.consulCheck')
@Role('infrastructure')
export class ConsulCheck extends ContextCheck {
  constructor(private readonly context: ApplicationContext) {
    super();
  }

  check(): VernalError[] {
    const { environment, resourceLoader } = this.context;
    const bundle = environment.getProperty('spring.cloud.consul.ssl.bundle');
    try {
      if (bundle) readSslBundle(bundle, environment, resourceLoader);
      return [];
    } catch (error) {
      if (error instanceof VernalError) return [error];
      throw error;
    }
  }
}
