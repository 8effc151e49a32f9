import { type Environment, VernalError } from '@vernal/core';
import { isSecretKey } from '@vernal/core/tooling';
import { secretMasker } from './mask-secrets.js';
import { MASK } from './sanitize.js';

/**
 * Masks the secrets in a failure and its causes, since whoever catches it will probably print it. It changes the
 * errors themselves, which so keep their identity and class.
 */
export function maskFailure(failure: unknown, environment: Environment): void {
  const mask = secretMasker(environment);
  const errors = new Set([failure]);
  for (const error of errors) {
    if (error instanceof Error)
      for (const inner of [error.cause, Reflect.get(error, 'errors')].flat()) errors.add(inner);
  }
  // The inner errors come first, since an outer one may render them in its own message.
  for (const error of [...errors].reverse()) {
    if (error instanceof VernalError) maskParts(error, mask);
    if (error instanceof Error) maskFields(error, mask);
  }
}

function maskParts(error: VernalError, mask: (text: string) => string): void {
  const details = Object.entries(error.details).map(([label, lines]) => [label, lines.map(mask)] as const);
  error.amend({
    summary: mask(error.summary),
    details: Object.fromEntries(details),
    fix: error.fix && mask(error.fix),
  });
}

function maskFields(error: Error, mask: (text: string) => string): void {
  // Programs branch on a code and on Vernal's facts. Other errors may hold anything, such as the URL that was refused.
  const fields = error instanceof VernalError ? [] : Object.keys(error).filter((name) => name !== 'code');
  for (const name of ['stack', 'message', 'cause', ...fields]) {
    const text: unknown = Reflect.get(error, name);
    if (typeof text !== 'string') continue;
    const masked = isSecretKey(name) ? MASK : mask(text);
    if (masked !== text) Reflect.defineProperty(error, name, { value: masked, writable: true, configurable: true });
  }
}
