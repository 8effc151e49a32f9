import { ImportAutoConfiguration } from '@vernal/boot';
import {
  AnnotationConfigApplicationContext,
  AnnotationMetadata,
  type ApplicationContext,
  type Awaitable,
  BeanDefinition,
  type Class,
  Configuration,
  type Logger,
  packageOf,
  Role,
  type Type,
  VernalError,
  WiringError,
} from '@vernal/core';
import { HidingResourceLoader } from './hiding-resource-loader.js';
import { MockEnvironment } from './mock-environment.js';
import { IN_TEST, merge, type TestProperties } from './test-properties.js';

type Initializer = (context: AnnotationConfigApplicationContext) => Awaitable<void>;

interface Recipe {
  readonly autoConfigurations: readonly Class[];
  readonly userConfigurations: readonly Class[];
  readonly properties: TestProperties;
  readonly hiddenModules: readonly string[];
  readonly initializers: readonly Initializer[];
  readonly allowBeanDefinitionOverriding: boolean;
  readonly classpathRoot?: string;
  readonly logger?: Logger;
}

/**
 * Starts a small, real context for one test. It reads no configuration file or variable, and discovers no starter.
 * Each `with…` returns a new runner, so tests can share one.
 * ```ts
 * const runner = new ApplicationContextRunner().withAutoConfigurations(AuditAutoConfiguration);
 * await runner.run((context) => expect(context.getBean(AuditTrail)).toBeInstanceOf(InMemoryAuditTrail));
 * ```
 */
export class ApplicationContextRunner {
  #recipe: Recipe = {
    autoConfigurations: [],
    userConfigurations: [],
    properties: IN_TEST,
    hiddenModules: [],
    initializers: [],
    allowBeanDefinitionOverriding: false,
  };

  /** These are sorted, and registered after the user's configurations, as in an application. */
  withAutoConfigurations(...classes: Class[]): ApplicationContextRunner {
    return this.#with({ autoConfigurations: [...this.#recipe.autoConfigurations, ...classes] });
  }

  /** Configuration classes and components that stand for the application's own. */
  withUserConfigurations(...classes: Class[]): ApplicationContextRunner {
    return this.#with({ userConfigurations: [...this.#recipe.userConfigurations, ...classes] });
  }

  withProperties(properties: TestProperties): ApplicationContextRunner {
    return this.#with({ properties: merge(this.#recipe.properties, properties) });
  }

  withProfiles(...profiles: string[]): ApplicationContextRunner {
    return this.withInitializer(({ environment }) => profiles.forEach((name) => environment.addActiveProfile(name)));
  }

  /** Defines one of the application's beans. By default it is named after its type. */
  withBean<T>(
    type: Type<T>,
    supplier: () => Awaitable<T>,
    name: string = type.name.replace(/^./, (first) => first.toLowerCase()),
  ): ApplicationContextRunner {
    return this.withInitializer((context) => {
      const definition = new BeanDefinition(type);
      definition.instanceSupplier = () => supplier();
      context.registerBeanDefinition(name, definition);
    });
  }

  /** Makes `@ConditionalOnClass` take these packages for absent. */
  withHiddenModules(...names: string[]): ApplicationContextRunner {
    return this.#with({ hiddenModules: [...this.#recipe.hiddenModules, ...names] });
  }

  /** The folder that `classpath:` stands for. By default it is the package of the first class, a user's if there is one. */
  withClasspathRoot(folder: string): ApplicationContextRunner {
    return this.#with({ classpathRoot: folder });
  }

  withLogger(logger: Logger): ApplicationContextRunner {
    return this.#with({ logger });
  }

  /** As under boot, overriding is refused unless this allows it. */
  withAllowBeanDefinitionOverriding(allow: boolean = true): ApplicationContextRunner {
    return this.#with({ allowBeanDefinitionOverriding: allow });
  }

  /** Is given the context before any class is registered. */
  withInitializer(initializer: Initializer): ApplicationContextRunner {
    return this.#with({ initializers: [...this.#recipe.initializers, initializer] });
  }

  /** Starts the context, calls `test`, and closes the context. It rejects if starting, `test` or closing fails. */
  async run(test: (context: ApplicationContext) => unknown): Promise<void> {
    const context = await this.#createContext();
    try {
      await context.refresh();
      await test(context);
    } finally {
      await context.close();
    }
    WiringError.throwIfAny(context.closeErrors);
  }

  /** Expects start-up to fail, and calls `test` with the failure. The context is closed, but its report can be read. */
  async runFailing(test: (failure: VernalError, context: ApplicationContext) => unknown): Promise<void> {
    const context = await this.#createContext();
    try {
      await context.refresh();
    } catch (failure) {
      if (!(failure instanceof VernalError)) throw failure;
      await test(failure, context);
      return;
    }
    await context.close();
    throw new VernalError('The context was expected to fail, and it started.', {
      code: 'VERNAL_UNEXPECTED_START',
      fix: 'use run() for a context that should start.',
    });
  }

  #with(changes: Partial<Recipe>): ApplicationContextRunner {
    const runner = new ApplicationContextRunner();
    runner.#recipe = { ...this.#recipe, ...changes };
    return runner;
  }

  async #createContext(): Promise<AnnotationConfigApplicationContext> {
    const { autoConfigurations, userConfigurations, properties, hiddenModules, initializers, ...options } =
      this.#recipe;
    const [first] = [...userConfigurations, ...autoConfigurations];
    const file = first && AnnotationMetadata.introspect(first).file;
    const context = new AnnotationConfigApplicationContext({
      ...options,
      environment: new MockEnvironment(properties),
      resourceLoader: new HidingResourceLoader(
        options.classpathRoot ?? (file && packageOf(file)?.folder),
        hiddenModules,
      ),
    });
    for (const initialize of initializers) await initialize(context);

    @Configuration('vernal.autoConfigurations')
    @Role('infrastructure')
    @ImportAutoConfiguration(...autoConfigurations)
    class AutoConfigurations {}

    context.register(...userConfigurations, AutoConfigurations);
    return context;
  }
}
