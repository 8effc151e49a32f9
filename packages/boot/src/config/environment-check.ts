import { type BeanFactory, ContextCheck, type Environment, type VernalError } from '@vernal/core';
import { COMMAND_LINE } from '../api/source-names.js';
import { Binder } from '../binding/binder.js';
import { isInEffect } from '../binding/property-node.js';
import { BOOT_PROPERTIES } from '../properties/boot-properties.js';
import { faultsOf, PROPERTIES_CHECK } from '../properties/properties-check.js';
import { propertyWarnings, writtenEntries } from '../properties/property-warnings.js';

/** Checks what no `ConfigurationProperties` class covers: boot's own keys, and the placeholders in every file. */
export class EnvironmentCheck extends ContextCheck {
  readonly #environment: Environment;

  constructor(environment: Environment) {
    super();
    this.#environment = environment;
  }

  check(): VernalError[] {
    const binder = new Binder(this.#environment);
    const invalid = BOOT_PROPERTIES.flatMap(({ prefix, schema }) => faultsOf(() => binder.bind(prefix, schema)));
    return [...invalid, ...this.#unresolvedPlaceholders()];
  }

  override getWarnings(beanFactory: BeanFactory): string[] {
    return beanFactory.containsBeanDefinition(PROPERTIES_CHECK) ? [] : propertyWarnings(this.#environment);
  }

  #unresolvedPlaceholders(): VernalError[] {
    const environment = this.#environment;
    const faults: VernalError[] = [];
    for (const entry of writtenEntries(environment)) {
      // An argument that nothing binds may be a template that the application expands itself.
      if (entry.source.name === COMMAND_LINE) continue;
      if (!entry.source.getProperty(entry.key)?.includes('${') || !isInEffect(environment, entry)) continue;
      const [fault] = faultsOf(() => environment.getPropertyFrom(entry.source, entry.key));
      // `local.server.port` is set once the server listens.
      if (fault && !String(fault.facts.placeholder).startsWith('local.')) faults.push(fault);
      // Every key of an explosion would run into the limit again.
      if (fault?.code === 'VERNAL_PLACEHOLDER_LIMIT') break;
    }
    return faults;
  }
}
