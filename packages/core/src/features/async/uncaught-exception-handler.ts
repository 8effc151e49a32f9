import { declareExtensionPoint } from '../../api/extension-points.js';
import type { MethodMetadata } from '../../metadata/member-metadata.js';
import type { Awaitable } from '../../support/type.js';

/** Is given each failure of an `@Async()` call that nobody is waiting for. Without such a bean, it is logged. */
export abstract class AsyncUncaughtExceptionHandler {
  abstract handleUncaughtException(error: unknown, method: MethodMetadata, args: readonly unknown[]): Awaitable<void>;
}

declareExtensionPoint(AsyncUncaughtExceptionHandler, { methods: ['handleUncaughtException'] });
