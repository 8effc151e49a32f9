import { declareExtensionPoint } from '@vernal/core';

/** One process of a service. */
export interface ServiceInstance {
  readonly serviceId: string;
  readonly instanceId: string;
  readonly host: string;
  readonly port: number;
  readonly secure: boolean;
  /** Such as `http://10.0.0.7:8080`, with no slash at its end. Clients send their requests here. */
  readonly uri: string;
  readonly metadata: Readonly<Record<string, string>>;
}

/** Tells where the processes of a service are. Define a bean of this type to use a registry of your own. */
export abstract class DiscoveryClient {
  /** The instances that can take requests. A client asks at every call, so the answer should come from memory. */
  abstract getInstances(serviceId: string): Promise<readonly ServiceInstance[]>;

  /** The names of all known services. */
  abstract getServices(): Promise<readonly string[]>;
}

declareExtensionPoint(DiscoveryClient, { methods: ['getInstances'], ambiguous: true });

export function uriOf(host: string, port: number, secure: boolean): string {
  return `${secure ? 'https' : 'http'}://${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/** A URL's host and port, with no brackets around an IPv6 address. */
export function addressOf({ protocol, hostname, port }: URL): Pick<ServiceInstance, 'host' | 'port' | 'secure'> {
  const secure = protocol === 'https:';
  return { host: hostname.replace(/^\[|\]$/g, ''), port: Number(port || (secure ? 443 : 80)), secure };
}
