import { runStrategy } from '../loading/run-strategy.js';
import { Environment } from '../environment/environment.js';
import { VernalError } from '../support/vernal-error.js';
import { WiringError } from '../support/wiring-error.js';
import { ApplicationEventPublisher, ContextClosedEvent, ContextRefreshedEvent } from '../api/events.js';
import type { ApplicationListener } from '../api/listeners.js';
import { Multicaster } from './multicaster.js';
import { checkGraph } from '../planning/check-graph.js';
import { wirePlainClasses } from '../planning/wire-plain-classes.js';
import { ConsoleLogger } from '../support/console-logger.js';
import { Logger } from '../support/logger.js';
import { ResourceLoader } from '../environment/resources/resource-loader.js';
import { type Class, isClass } from '../support/type.js';
import { ApplicationContext, type StartupStep } from '../api/application-context.js';
import { BeanFactory } from '../api/bean-factory.js';
import { Container } from './container.js';
import { createSingletons } from './create-singletons.js';
import { destroySingletons } from '../runtime/destroy-singletons.js';
import { LifecycleProcessor } from './lifecycle-processor.js';
import { type ContextSource, loadDefinitions } from './load-definitions.js';
import { type BeanFactoryPostProcessor, ContextCheck } from '../api/post-processors.js';
import { Shutdown } from '../runtime/shutdown.js';

/** The settings of a context that was not made by boot. */
export interface ContextOptions {
  readonly environment?: Environment | undefined;
  readonly resourceLoader?: ResourceLoader | undefined;
  /** By default, lines go to the console. */
  readonly logger?: Logger | undefined;
  /** Whether a definition may replace an earlier one of the same name. The default is `true`. */
  readonly allowBeanDefinitionOverriding?: boolean | undefined;
  /** The deadline for closing, in milliseconds. The default is 30 seconds. */
  readonly shutdownTimeout?: number | undefined;
}

/**
 * A context made from annotated classes.
 * ```ts
 * await using context = new AnnotationConfigApplicationContext();
 * context.register(AppConfiguration);
 * await context.refresh();
 * ```
 */
export class AnnotationConfigApplicationContext extends ApplicationContext {
  readonly #container: Container;
  readonly #events: Multicaster;
  readonly #lifecycle: LifecycleProcessor;
  readonly #shutdownTimeout: number;
  readonly #sources: ContextSource[] = [];
  readonly #postProcessors: BeanFactoryPostProcessor[] = [];
  readonly #checks: ContextCheck[] = [];
  readonly #steps: StartupStep[] = [];
  #checked: Promise<void> | undefined;
  #started: Promise<void> | undefined;
  #closed: Promise<void> | undefined;
  #shutdown: Shutdown | undefined;
  #isRunning = false;

  constructor(options: ContextOptions = {}) {
    if (typeof options === 'function')
      throw misused('The constructor takes options, not classes.', 'call register(), then await refresh().');
    const { environment = new Environment(), logger = new ConsoleLogger('vernal'), resourceLoader } = options;
    const container = new Container(environment, logger, resourceLoader, options.allowBeanDefinitionOverriding ?? true);
    super(container);
    container.context = this;
    for (const type of [
      BeanFactory,
      ApplicationContext,
      AnnotationConfigApplicationContext,
      ApplicationEventPublisher,
    ]) {
      container.builtIns.set(type, () => this);
    }
    container.builtIns.set(Environment, () => environment);
    container.builtIns.set(ResourceLoader, () => container.resourceLoader);
    container.builtIns.set(Logger, (owner) =>
      owner ? logger.named(isClass(owner.type) ? owner.type.name : owner.name) : logger,
    );
    this.#container = container;
    this.#events = new Multicaster(container);
    this.#lifecycle = new LifecycleProcessor(container);
    this.#shutdownTimeout = options.shutdownTimeout ?? 30_000;
  }

  get isActive(): boolean {
    return this.#isRunning && !this.#shutdown;
  }

  get startupSteps(): readonly StartupStep[] {
    return this.#steps;
  }

  get closeErrors(): readonly VernalError[] {
    return this.#shutdown?.errors ?? [];
  }

  /** Adds components and configuration classes. They become definitions when the context is refreshed. */
  register(...classes: Class[]): void {
    this.#assertNew('register()');
    this.#container.firstClass ??= isClass(classes[0]) ? classes[0] : classes.flat(Infinity).find(isClass);
    this.#sources.push({ classes });
  }

  /** Adds folders to scan for components. A relative one starts from the application's package folder. */
  scan(...folders: string[]): void {
    this.#assertNew('scan()');
    this.#sources.push({ folders: folders.flat() });
  }

  /** Adds a post-processor that runs ahead of those that are beans. */
  addBeanFactoryPostProcessor(processor: BeanFactoryPostProcessor): void {
    this.#assertNew('addBeanFactoryPostProcessor()');
    this.#postProcessors.push(processor);
  }

  addCheck(check: ContextCheck): void {
    this.#checks.push(check);
  }

  addApplicationListener(listener: ApplicationListener): void {
    this.#events.add(listener);
  }

  publishEvent(event: object): Promise<void> {
    return this.#events.publish(event);
  }

  /** Loads the definitions and checks the graph, creating no ordinary bean. `refresh()` goes on from there. */
  check(): Promise<void> {
    return this.#closingOnFailure((this.#checked ??= this.#check()));
  }

  /** Starts the context. If that fails, whatever had been opened is closed before this rejects. */
  async refresh(): Promise<void> {
    if (this.#started) throw misused('This context has been refreshed already.', 'make a new context.');
    await this.#closingOnFailure((this.#started = this.#start()));
  }

  close(): Promise<void> {
    const closed = (this.#closed ??= this.#close());
    return this.#shutdown!.waitFor(closed, this.#container.creator.current?.settled);
  }

  async #check(): Promise<void> {
    const container = this.#container;
    this.#checkpoint();
    container.phase = 'open';
    await this.#timed('definitions', () => loadDefinitions(container, this.#sources.splice(0), this.#postProcessors));
    await this.#timed('check', async () => {
      container.store.isFrozen = true;
      const { checks, faults } = await this.#runChecks();
      const wiringFaults = checkGraph(container, wirePlainClasses(container.store));
      for (const warning of checks.flatMap((check) => check.getWarnings?.(this) ?? [])) container.logger.warn(warning);
      WiringError.throwIfAny([...wiringFaults, ...faults]);
      container.isChecked = true;
    });
  }

  async #runChecks(): Promise<{ checks: ContextCheck[]; faults: VernalError[] }> {
    const { store, creator } = this.#container;
    const checks: ContextCheck[] = [];
    const faults: VernalError[] = [];
    for (const source of [...this.#checks, ...store.ofType(ContextCheck)]) {
      try {
        const check = 'check' in source ? source : ((await creator.getAsync(source)) as ContextCheck);
        faults.push(...(await runStrategy(check, undefined, () => check.check(this))));
        checks.push(check);
      } catch (error) {
        faults.push(error as VernalError);
      }
    }
    return { checks, faults };
  }

  async #start(): Promise<void> {
    await (this.#checked ??= this.#check());
    await this.#timed('singletons', () => createSingletons(this.#container, this.#checkpoint));
    await this.#timed('lifecycle', async () => {
      await this.#events.connectBeans();
      await this.#lifecycle.start(this.#checkpoint);
    });
    this.#isRunning = true;
    await this.publishEvent(new ContextRefreshedEvent(this));
  }

  async #close(): Promise<void> {
    const shutdown = (this.#shutdown = new Shutdown(this.#shutdownTimeout, this.#container.logger));
    // A start that is under way stops at its next checkpoint. Its failure is reported by refresh().
    await shutdown.step('Start-up', () => !this.#isRunning && (this.#started ?? this.#checked)?.catch(() => {}));
    if (this.#isRunning)
      await shutdown.step('A listener of ContextClosedEvent', () => this.publishEvent(new ContextClosedEvent(this)));
    await this.#lifecycle.stop(shutdown);
    await destroySingletons(this.#container, shutdown);
    this.#events.disconnectBeans();
    shutdown.end();
  }

  async #closingOnFailure(work: Promise<void>): Promise<void> {
    try {
      await work;
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  async #timed(name: StartupStep['name'], work: () => Promise<void>): Promise<void> {
    const start = performance.now();
    await work();
    this.#steps.push({ name, start, end: performance.now() });
    this.#checkpoint();
  }

  readonly #checkpoint = (): void => {
    if (this.#shutdown)
      throw misused('The context was closed before it had started.', 'make a new context to start again.');
  };

  #assertNew(method: string): void {
    if (this.#container.phase !== 'new')
      throw misused(`${method} was called after the context had begun to start.`, 'call it before refresh().');
  }
}

function misused(summary: string, fix: string): VernalError {
  return new VernalError(summary, { code: 'VERNAL_CONTEXT_STATE', fix });
}
