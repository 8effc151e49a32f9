import { type Environment, VernalError } from '@vernal/core';
import { secretMasker } from './mask-secrets.js';

/**
 * Masks the secrets in a failure and its causes, since whoever catches it will probably print it. It changes the
 * errors themselves, which so keep their identity and class.
 */
export function maskFailure(failure: unknown, environment: Environment): void {
  const mask = secretMasker(environment);
  const errors = new Set([failure]);
  for (const error of errors) {
    if (!(error instanceof Error)) continue;
    // Programs branch on a code and on Vernal's facts. Other errors may hold anything, such as the URL that was refused.
    const fields = error instanceof VernalError ? ['cause'] : ['cause', ...Object.keys(error)];
    for (const name of ['stack', 'message', ...fields]) {
      const text: unknown = Reflect.get(error, name);
      if (name === 'code' || typeof text !== 'string') continue;
      const masked = mask(text);
      if (masked !== text) Reflect.defineProperty(error, name, { value: masked, writable: true, configurable: true });
    }
    for (const inner of [error.cause, Reflect.get(error, 'errors') as unknown].flat()) errors.add(inner);
  }
}
