import { Environment, MapPropertySource } from '@vernal/core';

type Scalar = string | number | boolean | bigint;

/** An environment that holds only what a test puts in it, and none of the process's variables. */
export class MockEnvironment extends Environment {
  readonly #values: Map<string, Scalar>;

  constructor(properties: Readonly<Record<string, Scalar>> = {}) {
    super([new MapPropertySource('mockProperties', properties)]);
    this.#values = new Map(Object.entries(properties));
  }

  setProperty(key: string, value: Scalar): void {
    this.propertySources.replace(
      'mockProperties',
      new MapPropertySource('mockProperties', this.#values.set(key, value)),
    );
  }

  /** Sets a property and returns this environment, for chaining. */
  withProperty(key: string, value: Scalar): this {
    this.setProperty(key, value);
    return this;
  }
}
