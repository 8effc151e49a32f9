import { declareExtensionPoint } from '../../api/extension-points.js';

/**
 * Wraps every task of every executor that is a bean. It carries another library's `AsyncLocalStorage` into tasks.
 * ```ts
 * decorate<T>(task: () => T): () => T {
 *   const locale = locales.getStore();
 *   return () => locales.run(locale, task);
 * }
 * ```
 */
export abstract class TaskDecorator {
  /** Called by the code that adds the task. The function that it gives is called in the task's place. */
  abstract decorate<T>(task: () => T): () => T;
}

declareExtensionPoint(TaskDecorator, { methods: ['decorate'], ambiguous: true });
