import { explainProperty, isConfigurationProperties } from '@vernal/boot';
import { type ApplicationContext, describeOrigin } from '@vernal/core';
import { Endpoint, type EndpointResponse, inContext, SELECTORS } from './endpoint.js';
import { mapLeaves, MASK, withoutSecrets } from './masking.js';

export class ConfigurationPropertiesEndpoint extends Endpoint {
  readonly id = 'configprops';
  override readonly selector = SELECTORS.configprops;

  constructor(
    private readonly context: ApplicationContext,
    private readonly showsValues: () => boolean,
  ) {
    super();
  }

  async read(wanted?: string): Promise<EndpointResponse | undefined> {
    const beans: [string, object][] = [];
    for (const name of this.context.getBeanDefinitionNames()) {
      const type = this.context.getType(name);
      if (!isConfigurationProperties(type) || !type.prefix.startsWith(wanted ?? '')) continue;
      beans.push([name, this.#describe(type.prefix, { ...((await this.context.getBeanAsync(name)) as object) })]);
    }
    if (wanted !== undefined && beans.length === 0) return undefined;
    return inContext(this.context.environment, { beans: Object.fromEntries(beans) });
  }

  #describe(prefix: string, values: object): object {
    const { environment } = this.context;
    const explain = (key: string): ReturnType<typeof explainProperty> =>
      explainProperty(environment, key.replace(/^\./, ''));
    const shown = this.showsValues()
      ? withoutSecrets(values, prefix, environment)
      : mapLeaves(values, prefix, () => MASK);
    return {
      prefix,
      // Only the text that was written can tell that a placeholder has put a short secret inside a value.
      properties: mapLeaves(shown, prefix, (value, key) => {
        const written = this.showsValues() ? (explain(key) ?? explain(key.replace(/\[\d+\]$/, '')))?.value : undefined;
        return written?.includes(MASK) ? written : value;
      }),
      inputs: mapLeaves(shown, prefix, (value, key) => {
        const input = explain(key);
        return input ? { value: value === MASK ? MASK : input.value, origin: describeOrigin(input.origin) } : {};
      }),
    };
  }
}
