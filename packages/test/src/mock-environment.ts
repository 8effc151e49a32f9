import { Environment, MapPropertySource } from '@vernal/core';
import { merge, type TestProperties } from './test-properties.js';

const SOURCE = 'mockProperties';

/** An environment that holds only what a test puts in it, and none of the process's variables. */
export class MockEnvironment extends Environment {
  #properties: TestProperties;

  constructor(properties: TestProperties = {}) {
    super([new MapPropertySource(SOURCE, properties)]);
    this.#properties = { ...properties };
  }

  setProperty(key: string, value: TestProperties[string]): void {
    this.#properties = merge(this.#properties, { [key]: value });
    this.propertySources.replace(SOURCE, new MapPropertySource(SOURCE, this.#properties));
  }

  /** Sets a property and returns this environment, for chaining. */
  withProperty(key: string, value: TestProperties[string]): this {
    this.setProperty(key, value);
    return this;
  }
}
