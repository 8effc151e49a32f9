import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { peekRecord, recordOf } from '../metadata/class-record.js';
import { ConfigurationParser } from '../loading/parser.js';
import { ConfigurationReader } from '../loading/reader.js';
import { runStrategy } from '../loading/run-strategy.js';
import { assertUsableClass } from '../loading/validate-class.js';
import type { DefinitionOrigin } from '../api/bean-definition.js';
import { summaryOf } from '../definitions/class-summary.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import { ClassPathBeanDefinitionScanner } from '../loading/component-scanner.js';
import type { Awaitable, Class } from '../support/type.js';
import type { Container } from './container.js';
import { BeanDefinitionRegistryPostProcessor, BeanFactoryPostProcessor } from '../api/post-processors.js';
import { createInTiers } from './tiers.js';

const REGISTERED: DefinitionOrigin = { kind: 'registered' };

/** What the context was given: classes to register, or folders to scan. */
export type ContextSource = { readonly classes: readonly unknown[] } | { readonly folders: readonly string[] };

/** Registers the sources, then parses and registers configuration classes, then runs the post-processors. */
export async function loadDefinitions(
  container: Container,
  sources: readonly ContextSource[],
  added: readonly BeanFactoryPostProcessor[],
): Promise<void> {
  const { store, context } = container;
  for (const source of sources) {
    if ('classes' in source) await registerClasses(container, source.classes);
    else await new ClassPathBeanDefinitionScanner(context).scan(...source.folders);
  }

  const parser = new ConfigurationParser(container);
  const reader = new ConfigurationReader(container, parser);
  // A registrar or post-processor may register further configuration classes.
  const processConfigurations = async (): Promise<void> => {
    for (let beans = store.takeAdditions(); beans.length > 0; beans = store.takeAdditions()) {
      await parser.parse(beans);
      await reader.readNewClasses();
    }
  };
  const run = (processor: object, call: () => Awaitable<void>): Promise<void> =>
    container.registeringAs({ kind: 'code', via: processor.constructor.name }, () =>
      runStrategy(processor, undefined, call),
    );

  const registryProcessors = added.filter((processor) => processor instanceof BeanDefinitionRegistryPostProcessor);
  for (const processor of registryProcessors)
    await run(processor, () => processor.postProcessBeanDefinitionRegistry(context));
  await processConfigurations();

  const done = new Set<RegisteredBean>();
  for await (const processor of createInTiers(container, BeanDefinitionRegistryPostProcessor, done)) {
    registryProcessors.push(processor);
    await run(processor, () => processor.postProcessBeanDefinitionRegistry(context));
    await processConfigurations();
  }
  for (const processor of new Set([...registryProcessors, ...added]))
    await run(processor, () => processor.postProcessBeanFactory(context));
  for await (const processor of createInTiers(container, BeanFactoryPostProcessor, done)) {
    await run(processor, () => processor.postProcessBeanFactory(context));
  }
  await processConfigurations();
}

async function registerClasses(container: Container, classes: readonly unknown[]): Promise<void> {
  const { store, conditions } = container;
  for (let index = 0; index < classes.length; index++) {
    const given = classes[index];
    let record = peekRecord(given as Class);
    // What one of this copy's decorators has seen is known to be a class.
    if (!record?.call) {
      if (Array.isArray(given)) {
        await registerClasses(container, given);
        continue;
      }
      assertUsableClass(given, 'register()');
      record = recordOf(given);
    }
    if (summaryOf(record).isConditional && (await conditions.shouldSkipCandidate(AnnotationMetadata.of(record))))
      continue;
    store.registerClass(record, REGISTERED);
  }
}
