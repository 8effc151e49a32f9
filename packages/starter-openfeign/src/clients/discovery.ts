import type { BeanFactory, Environment } from '@vernal/core';
import type { Addresses } from '../calls/load-balancer.js';

/** The application's `DiscoveryClient`, as far as clients need it. */
export interface Discovery {
  instancesOf(name: string): Promise<Addresses>;
  /** False if it is already known that the service will never be found. */
  mayFind(name: string): Promise<boolean>;
}

/** Undefined if the discovery starter is not installed, or there is no `DiscoveryClient` bean. */
export async function findDiscovery(
  beanFactory: BeanFactory,
  environment: Environment,
): Promise<Discovery | undefined> {
  const starter = await import('@vernal/starter-discovery').catch(() => undefined);
  const names = starter ? beanFactory.getBeanNamesForType(starter.DiscoveryClient) : [];
  if (!starter || names.length === 0) return undefined;
  const { DiscoveryClient, SimpleDiscoveryClient, SimpleDiscoveryProperties } = starter;
  let client: import('@vernal/starter-discovery').DiscoveryClient | undefined;
  return {
    instancesOf: async (name) => (client ??= await beanFactory.getBeanAsync(DiscoveryClient)).getInstances(name),
    mayFind: async (name) =>
      names.some((beanName) => beanFactory.getBeanDefinition(beanName).type !== SimpleDiscoveryClient) ||
      (await new SimpleDiscoveryClient(new SimpleDiscoveryProperties(environment)).getInstances(name)).length > 0,
  };
}
