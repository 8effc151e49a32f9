import { type ApplicationInspection, inspectApplication } from '@vernal/boot';
import { AnnotationMetadata, type ApplicationContext, type BeanDescription } from '@vernal/core';

/** In milliseconds. */
const TURN = 10;

/**
 * `inspectApplication` for a process that is serving requests. Most of a first inspection is spent on finding where
 * each bean is written, which core then remembers, so that is done beforehand and other work gets its turns.
 */
export async function inspectInTurns(context: ApplicationContext): Promise<ApplicationInspection> {
  const byFile = new Map<string | undefined, BeanDescription[]>();
  await forEachInTurns(context.describeBeans(), (bean) => {
    const declarer = bean.definition.factoryMethod?.declaringClass ?? bean.definition.type;
    const file = typeof declarer === 'function' ? AnnotationMetadata.introspect(declarer).file : undefined;
    if (!byFile.has(file)) byFile.set(file, []);
    byFile.get(file)!.push(bean);
  });
  // Core keeps a file that it has read only for one turn, so a file's beans must not be split between turns.
  await forEachInTurns(byFile.values(), (beans) => beans.map(({ origin }) => origin.location));
  return inspectApplication(context);
}

async function forEachInTurns<T>(items: Iterable<T>, work: (item: T) => unknown): Promise<void> {
  let began = performance.now();
  for (const item of items) {
    work(item);
    if (performance.now() - began < TURN) continue;
    await new Promise((resume) => setImmediate(resume));
    began = performance.now();
  }
}
