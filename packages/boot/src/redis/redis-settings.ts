import type { SecureContextOptions } from 'node:tls';
import { type Environment, type ResourceLoader, VernalError } from '@vernal/core';
import type { RedisProperties } from './redis-properties.js';
import { type Address, formatAddress, parseAddress, parseRedisUrl } from './redis-url.js';
import { readSslBundle } from '../ssl/ssl-bundle.js';

export interface Login {
  readonly username: string | undefined;
  readonly password: string | undefined;
}

/** How the servers are laid out. The `nodes` are those to ask first. */
export type Topology = { readonly nodes: readonly Address[] } & (
  | { readonly mode: 'standalone' }
  | { readonly mode: 'cluster'; readonly maxRedirects: number }
  | { readonly mode: 'sentinel'; readonly master: string; readonly login: Login }
);

/** What the `spring.data.redis.*` properties come to. */
export interface RedisSettings {
  readonly topology: Topology;
  readonly login: Login;
  readonly database: number;
  readonly tls: SecureContextOptions | undefined;
  readonly timeout: number;
  readonly connectTimeout: number;
}

/** Throws if keys contradict each other, or a certificate cannot be read. */
export function readRedisSettings(
  properties: RedisProperties,
  environment: Environment,
  resources: ResourceLoader,
): RedisSettings {
  const { ssl, timeout, connectTimeout } = properties;
  const url = properties.url === undefined ? undefined : parseRedisUrl(properties.url);
  const topology = topologyOf(properties, url ?? properties);
  const database = url?.database ?? properties.database;
  if (topology.mode === 'cluster' && database !== 0) {
    throw conflict(`a cluster has no database ${database}`, 'use the database 0.');
  }
  if (!/^(false)?$/i.test(environment.getProperty('spring.data.redis.ssl', ''))) {
    throw conflict('spring.data.redis.ssl takes no value of its own', 'set spring.data.redis.ssl.enabled instead.');
  }
  const isSecure = url?.isSecure || (ssl.enabled ?? Boolean(ssl.bundle));
  return {
    topology,
    login: { username: url?.username ?? properties.username, password: url?.password ?? properties.password },
    database,
    tls: !isSecure ? undefined : ssl.bundle ? readSslBundle(ssl.bundle, environment, resources) : {},
    timeout,
    connectTimeout,
  };
}

/** Safe to print. */
export function describeTopology(topology: Topology): string {
  const nodes = topology.nodes.map(formatAddress).join(',');
  return topology.mode === 'sentinel' ? `${nodes}/${topology.master}` : nodes;
}

function topologyOf({ cluster, sentinel }: RedisProperties, { host, port }: Address): Topology {
  const addressesOf = (nodes: readonly string[]): Address[] => nodes.map((node) => parseAddress(node)!);
  const { master, nodes, username, password } = sentinel;
  if (!master && nodes.length === 0) {
    return cluster.nodes.length === 0
      ? { mode: 'standalone', nodes: [{ host, port }] }
      : { mode: 'cluster', nodes: addressesOf(cluster.nodes), maxRedirects: cluster.maxRedirects };
  }
  if (cluster.nodes.length > 0) throw conflict('it names both a cluster and sentinels', 'keep one of them.');
  if (!master || nodes.length === 0) {
    const missing = `spring.data.redis.sentinel.${master ? 'nodes' : 'master'}`;
    throw conflict('Sentinel needs both the name of the primary and the sentinels', `set ${missing}.`);
  }
  return { mode: 'sentinel', nodes: addressesOf(nodes), master, login: { username, password } };
}

function conflict(problem: string, fix: string): VernalError {
  return new VernalError(`spring.data.redis cannot be used: ${problem}.`, {
    code: 'VERNAL_INVALID_REDIS_SETTINGS',
    fix,
  });
}
