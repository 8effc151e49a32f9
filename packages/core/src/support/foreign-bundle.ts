import { VernalError } from './vernal-error.js';

/** The one error for an application that a general bundler has packed. */
export function foreignBundleError(cause?: unknown): VernalError {
  return new VernalError('This application was bundled by a tool that hides its classes and starters from Vernal.', {
    code: 'VERNAL_FOREIGN_BUNDLE',
    fix: 'bundle it with "npx vernal build" instead, and start it with "node build/app.js".',
    ...(cause !== undefined && { cause }),
  });
}
