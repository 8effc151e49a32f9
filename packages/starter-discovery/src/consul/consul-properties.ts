import { ConfigurationProperties, duration, type UnsupportedProperty } from '@vernal/boot';
import { z } from 'zod';

const port = () => z.int().min(1).max(65_535);
const host = () =>
  z
    .string()
    .regex(
      /^([\w.-]+|[\da-f:]*:[\da-f:]*:[\da-f:.]*)?$/i,
      'Expected a host name or an address, with no scheme or port',
    );
const atLeast = (least: number, text: string) =>
  duration('s').refine((time) => time >= least && time < 2 ** 29, `Expected a time from ${text} to 6 days`);

const discovery = z.object({
  enabled: z.boolean().default(true).describe('Whether Consul is used for discovery.'),
  register: z.boolean().default(true).describe('Whether this process registers itself.'),
  failFast: z.boolean().default(false).describe('Whether start-up fails when Consul cannot be told.'),
  aclToken: z
    .string()
    .regex(/^[!-~]*$/, 'Expected a token')
    .optional()
    .describe('The token for every request to Consul.'),
  serviceName: z.string().min(1).optional().describe('The name to register. By default, spring.application.name.'),
  instanceId: z.string().min(1).optional().describe('The id to register. By default, the name, the host and the port.'),
  hostname: host().optional().describe('The host that callers should use. By default it is found out.'),
  ipAddress: host().optional().describe('The same as hostname, which it outranks with prefer-ip-address.'),
  preferIpAddress: z.boolean().default(false).describe('Whether hostname is ignored.'),
  port: port().optional().describe("The port that callers should use. By default, the server's."),
  scheme: z
    .enum(['http', 'https'])
    .optional()
    .describe("The scheme that callers should use. By default, the server's."),
  tags: z.array(z.string()).default([]).describe('The tags to register.'),
  metadata: z.record(z.string(), z.string()).default({}).describe('The metadata to register.'),
  heartbeat: z
    .object({
      ttl: atLeast(1000, '1s')
        .prefault('15s')
        .describe('How long Consul believes a heartbeat. Three are sent in that time.'),
    })
    .prefault({}),
  healthCheckCriticalTimeout: atLeast(60_000, '1m')
    .prefault('10m')
    .describe('How long Consul keeps a failed instance.'),
  defaultQueryTag: z.string().optional().describe('A tag that the instances of every service must have.'),
  serverListQueryTags: z.record(z.string(), z.string()).default({}).describe('Such a tag by the name of a service.'),
  datacenters: z
    .record(z.string(), z.string())
    .default({})
    .describe("The datacenter of a service, if it is not the agent's."),
});

/** The `spring.cloud.consul.*` properties. */
export class ConsulProperties extends ConfigurationProperties(
  'spring.cloud.consul',
  z.object({
    enabled: z.boolean().optional().describe('Whether Consul is used. By default, whenever its host is set.'),
    host: host().default('localhost').describe("The host of Consul's agent. Setting it selects Consul."),
    port: port().default(8500).describe("The agent's HTTP port."),
    scheme: z.enum(['http', 'https']).default('http').describe("The agent's scheme. A bundle makes it https."),
    ssl: z
      .object({
        bundle: z
          .string()
          .optional()
          .describe('The bundle under spring.ssl.bundle.pem with what to trust and to show.'),
      })
      .prefault({}),
    discovery: discovery.prefault({}),
  }),
) {}

/** Spring Cloud's keys that would protect the connection or keep traffic away, and that this starter does not read. */
export const UNSUPPORTED: readonly UnsupportedProperty[] = [
  {
    key: 'spring.cloud.consul.tls',
    fix: 'put the PEM files in a bundle under spring.ssl.bundle.pem, and name it in spring.cloud.consul.ssl.bundle.',
  },
  { key: 'spring.cloud.consul.token', fix: 'set spring.cloud.consul.discovery.acl-token instead.' },
  {
    key: ['health-check-url', 'health-check-path'].map((key) => `spring.cloud.consul.discovery.${key}`),
    harmless: ['/actuator/health', '/actuator/health/readiness'],
    fix: "remove it. The application's readiness is sent with each heartbeat.",
  },
  {
    key: ['heartbeat.enabled', 'query-passing', 'deregister'].map((key) => `spring.cloud.consul.discovery.${key}`),
    harmless: [true],
    fix: 'remove it. An instance always sends heartbeats and deregisters, and only passing ones are called.',
  },
];
