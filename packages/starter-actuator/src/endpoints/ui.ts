import type { ApplicationContext } from '@vernal/core';
import { Endpoint, type EndpointResponse } from './endpoint.js';
import { inspectInTurns } from './inspect-in-turns.js';

export class UiEndpoint extends Endpoint {
  readonly id = 'ui';

  constructor(private readonly context: ApplicationContext) {
    super();
  }

  async read(): Promise<EndpointResponse> {
    // The page holds its whole script, so it is loaded by the first visit.
    const { contentSecurityPolicy, renderPage } = await import('../page/render-page.js');
    return {
      body: renderPage(await inspectInTurns(this.context)),
      headers: {
        'content-type': 'text/html; charset=utf-8',
        'content-security-policy': `${contentSecurityPolicy()}; frame-ancestors 'none'`,
      },
    };
  }
}
