import type { BeanFactory, ContextValue } from '@vernal/core';
import type { TokenSource } from '../calls/http-client.js';

/** The security starter's `CurrentAuthentication`, which is a bean so that other starters need not import it. */
export const CURRENT_AUTHENTICATION = 'vernal.currentAuthentication';

/** The bearer token that the current caller has shown, if any. */
export function relayedTokens(beanFactory: BeanFactory): TokenSource {
  return {
    get: () => beanFactory.getBean<ContextValue<{ token?: string }>>(CURRENT_AUTHENTICATION).get()?.token,
  };
}
