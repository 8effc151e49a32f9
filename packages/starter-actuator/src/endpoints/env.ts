import { explainProperty, type PropertyValue } from '@vernal/boot';
import { describeOrigin, type EnumerablePropertySource, type Environment } from '@vernal/core';
import { Endpoint, type EndpointResponse, SELECTORS } from './endpoint.js';
import { MASK } from './masking.js';

export class EnvironmentEndpoint extends Endpoint {
  readonly id = 'env';
  override readonly selector = SELECTORS.env;

  constructor(
    private readonly environment: Environment,
    private readonly showsValues: () => boolean,
  ) {
    super();
  }

  read(key?: string): EndpointResponse | undefined {
    const { activeProfiles, defaultProfiles } = this.environment;
    const content = key === undefined ? this.#all() : this.#one(key);
    return content && { body: { activeProfiles, defaultProfiles, ...content } };
  }

  #all(): object {
    const propertySources = Array.from(this.environment.propertySources, (source) => ({
      name: source.name,
      properties: Object.fromEntries(source.propertyNames.map((key) => [key, this.#describe(source, key)])),
    }));
    return { propertySources };
  }

  #one(key: string): object | undefined {
    const values = this.#valuesOf(key);
    if (!values[0]) return undefined;
    const propertySources = Array.from(this.environment.propertySources, ({ name }) => {
      const own = values.find(({ origin }) => origin.source === name);
      return { name, property: own && { value: this.#show(own), origin: describeOrigin(own.origin) } };
    });
    return { property: { source: values[0].origin.source, value: this.#show(values[0]) }, propertySources };
  }

  #describe(source: EnumerablePropertySource, key: string): object {
    const own = this.showsValues()
      ? this.#valuesOf(key).find(({ origin }) => origin.source === source.name)
      : undefined;
    return { value: this.#show(own), origin: describeOrigin(source.getOrigin(key)) };
  }

  /** With secrets masked, from the highest precedence to the lowest. */
  #valuesOf(key: string): PropertyValue[] {
    const explanation = explainProperty(this.environment, key);
    return explanation ? [explanation, ...explanation.overridden] : [];
  }

  #show(property: PropertyValue | undefined): string {
    return this.showsValues() && property ? property.value : MASK;
  }
}
