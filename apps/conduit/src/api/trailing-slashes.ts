import { Component } from '@vernal/core';
import { FastifyCustomizer, type FastifyServerOptions } from '@vernal/starter-web';

/** Some RealWorld clients ask for `/api/tags/`. */
@Component()
export class TrailingSlashes extends FastifyCustomizer {
  override customizeOptions(options: FastifyServerOptions): void {
    options.routerOptions = { ...options.routerOptions, ignoreTrailingSlash: true };
  }

  customize(): void {}
}
