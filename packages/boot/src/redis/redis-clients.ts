import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import type { Cluster, ClusterOptions, Redis, RedisOptions } from 'ioredis';
import type { Login, RedisSettings } from './redis-settings.js';
import { type Address, formatAddress } from './redis-url.js';

/** The part of ioredis that is used. Boot does not install it, so a starter's copy is handed in. */
export interface RedisLibrary {
  readonly Redis: new (options: RedisOptions) => Redis;
  readonly Cluster: new (nodes: Address[], options: ClusterOptions) => Cluster;
}

/** An ioredis client that reconnects by itself, with what differs between a cluster and one primary. */
export interface RedisClient {
  readonly client: Redis | Cluster;
  /** A connection to each server that holds keys. It rejects if it cannot give them all. */
  primaries(): Promise<Redis[]>;
  /** Resolves if every key can be served. */
  probe(): Promise<unknown>;
}

const retryDelay = (attempt: number): number => Math.min(attempt * 100, 1000);

export function createClient(library: RedisLibrary, settings: RedisSettings): RedisClient {
  const { topology } = settings;
  if (topology.mode === 'cluster') return createClusterClient(library, settings, topology.maxRedirects);
  const client = new library.Redis({
    ...serverOptions(settings, settings.login),
    ...(topology.mode === 'standalone'
      ? addressOptions(settings, topology.nodes[0]!)
      : {
          sentinels: [...topology.nodes],
          name: topology.master,
          sentinelUsername: topology.login.username,
          sentinelPassword: topology.login.password,
          sentinelCommandTimeout: settings.timeout,
          sentinelRetryStrategy: retryDelay,
          // Otherwise a primary that was replaced, and has not yet been told so, would go on being used.
          failoverDetector: true,
          ...(settings.tls && { tls: settings.tls, sentinelTLS: settings.tls, enableTLSForSentinelMode: true }),
        }),
    db: settings.database,
    enableOfflineQueue: false,
    retryStrategy: retryDelay,
    // After a failover, the address leads to the new primary.
    reconnectOnError: (error) => error.message.startsWith('READONLY'),
  });
  return { client, primaries: async () => [client], probe: () => client.ping() };
}

/** The options of a connection to any one server. */
export function serverOptions({ timeout, connectTimeout }: RedisSettings, login: Login): RedisOptions {
  return {
    ...login,
    lazyConnect: true,
    connectTimeout,
    // A silent server loses its connection, so that only the first commands wait for it.
    socketTimeout: timeout,
    disconnectTimeout: 100,
    autoResendUnfulfilledCommands: false,
    maxRetriesPerRequest: 0,
  };
}

export function addressOptions({ tls }: RedisSettings, { host, port }: Address): Address & { tls?: ConnectionOptions } {
  return { host, port, ...(tls && { tls: isIP(host) ? tls : { ...tls, servername: host } }) };
}

/** The primaries in a reply to `CLUSTER SLOTS`. */
export function primariesIn(slots: unknown): Address[] {
  const addresses = (slots as [from: number, to: number, primary: [host: string, port: number]][]).map(
    ([, , [host, port]]) => ({ host, port }),
  );
  return [...new Map(addresses.map((address) => [formatAddress(address), address])).values()];
}

function createClusterClient(library: RedisLibrary, settings: RedisSettings, maxRedirects: number): RedisClient {
  const { topology, login, tls, timeout, connectTimeout } = settings;
  const client = new library.Cluster(
    topology.nodes.map((node) => addressOptions(settings, node)),
    {
      redisOptions: {
        ...serverOptions(settings, login),
        ...(tls && { tls }),
        commandTimeout: timeout + connectTimeout,
      },
      commandTimeoutIncludesOfflineQueue: true,
      lazyConnect: true,
      // Names stay names, so that certificates are checked against them.
      dnsLookup: (host, done) => done(null, host),
      maxRedirections: maxRedirects,
      slotsRefreshTimeout: timeout,
      clusterRetryStrategy: retryDelay,
      // A command that may have been carried out is not sent again, and no caller waits for a failover.
      retryDelayOnFailover: 0,
      retryDelayOnClusterDown: 0,
    },
  );
  const find = ({ host, port }: Address): Redis | undefined =>
    client.nodes('master').find(({ options }) => options.host === host && options.port === port);
  const refresh = (): Promise<unknown> => new Promise((resolve) => client.refreshSlotsCache(resolve));

  // The client's own list lacks a node whose connection has ended, and one that has joined since it last asked.
  const primaries = async (): Promise<Redis[]> => {
    const addresses = primariesIn(await client.cluster('SLOTS'));
    if (!addresses.every(find)) await refresh();
    const nodes = addresses.flatMap((address) => find(address) ?? []);
    if (nodes.length < addresses.length) throw new Error('a node of the cluster cannot be reached');
    return nodes;
  };
  const probe = async (): Promise<void> => {
    const reports = await Promise.all((await primaries()).map((node) => node.cluster('INFO')));
    if (reports.length === 0 || !reports.every((report) => report.includes('cluster_state:ok')))
      throw new Error('the cluster does not serve all its slots');
  };
  return { client, primaries, probe };
}
