import { ConfigurationProperties } from '@vernal/boot';
import { z } from 'zod';
import { addressOf, DiscoveryClient, type ServiceInstance, uriOf } from '../api/discovery-client.js';

function isPlainHttpUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, username, password, search, hash } = new URL(text);
  return /^https?:$/.test(protocol) && !username && !password && !search && !hash;
}

const instance = z
  .object({
    uri: z
      .string()
      .refine(isPlainHttpUrl, 'Expected an address such as http://10.0.0.7:8080, with no user and no query')
      .optional()
      .describe("The instance's address."),
    host: z.string().min(1).optional().describe('Its host, in place of uri.'),
    port: z.int().min(1).max(65_535).optional().describe('Its port, beside host.'),
    secure: z.boolean().optional().describe('Whether it speaks HTTPS, beside host.'),
    instanceId: z.string().optional().describe('Its id. By default, its host and port.'),
    metadata: z.record(z.string(), z.string()).default({}).describe('Anything else that callers should know.'),
  })
  .refine(
    ({ uri, host, port, secure }) =>
      uri === undefined
        ? host !== undefined && port !== undefined && isPlainHttpUrl(uriOf(host, port, false))
        : (host ?? port ?? secure) === undefined,
    'Expected either a uri, or a host and a port',
  );

/** The `spring.cloud.discovery.client.simple.*` properties. */
export class SimpleDiscoveryProperties extends ConfigurationProperties(
  'spring.cloud.discovery.client.simple',
  z.object({
    instances: z
      .record(z.string(), z.array(instance))
      .default({})
      .describe('The instances of each service, by its name.'),
  }),
) {}

/** Knows the instances that the properties list. */
export class SimpleDiscoveryClient extends DiscoveryClient {
  readonly #names: readonly string[];
  readonly #instances: ReadonlyMap<string, readonly ServiceInstance[]>;

  constructor({ instances }: SimpleDiscoveryProperties) {
    super();
    this.#names = Object.keys(instances);
    this.#instances = new Map(
      Object.entries(instances).map(([name, listed]) => [
        wordsOf(name),
        Object.freeze(listed.map((one) => toInstance(name, one))),
      ]),
    );
  }

  async getInstances(serviceId: string): Promise<readonly ServiceInstance[]> {
    const words = wordsOf(serviceId);
    return this.#instances.get(words) ?? this.#instances.get(words.replaceAll('-', '')) ?? [];
  }

  async getServices(): Promise<readonly string[]> {
    return this.#names;
  }
}

/** A variable cannot spell a name's case or hyphens, and may run its words together. */
function wordsOf(name: string): string {
  return name.toLowerCase().replace(/[_.]/g, '-');
}

function toInstance(serviceId: string, listed: z.output<typeof instance>): ServiceInstance {
  const url = new URL(listed.uri ?? uriOf(listed.host!, listed.port!, listed.secure ?? false));
  const { instanceId = url.host, metadata } = listed;
  return Object.freeze({ serviceId, instanceId, ...addressOf(url), uri: url.href.replace(/\/+$/, ''), metadata });
}
