import type { SecureVersion } from 'node:tls';
import { ConfigurationProperties, dataSize } from '@vernal/boot';
import { z } from 'zod';
import { PRIVATE_NETWORKS, proxy, size, timeout } from '../support/property-schemas.js';

const COMPRESSED_TYPES = [
  'text/html',
  'text/xml',
  'text/plain',
  'text/css',
  'text/csv',
  'text/javascript',
  'application/javascript',
  'application/json',
  'application/xml',
  'image/svg+xml',
];

export const ssl = z.object({
  enabled: z
    .boolean()
    .optional()
    .describe('Whether to serve HTTPS. By default, whenever a certificate or key store is set.'),
  certificate: z.string().optional().describe('The PEM certificate chain: its location, or its text.'),
  certificatePrivateKey: z.string().optional().describe('The PEM private key: its location, or its text.'),
  keyPassword: z.string().optional().describe('The password of the PEM private key.'),
  keyStore: z.string().optional().describe('The location of a PKCS #12 file, in place of the PEM pair.'),
  keyStorePassword: z.string().optional().describe('The password of the key store.'),
  clientAuth: z.enum(['none', 'want', 'need']).default('none').describe('Whether clients are asked for a certificate.'),
  trustCertificate: z
    .string()
    .optional()
    .describe('The PEM certificates that client certificates are checked against.'),
  enabledProtocols: z
    .array(z.enum(['TLSv1.2', 'TLSv1.3']))
    .min(1)
    .optional()
    .describe('The versions of TLS to accept. By default, both TLSv1.2 and TLSv1.3.'),
});

export type Ssl = Readonly<Omit<z.infer<typeof ssl>, 'enabledProtocols'>> & {
  readonly enabledProtocols?: readonly SecureVersion[] | undefined;
};

const compression = z.object({
  enabled: z.boolean().default(false).describe('Whether to compress responses.'),
  mimeTypes: z.array(z.string()).default(COMPRESSED_TYPES).describe('The media types to compress.'),
  minResponseSize: dataSize().prefault('2KB').describe('The smallest body to compress.'),
});

/** The `server.*` properties. */
export class ServerProperties extends ConfigurationProperties(
  'server',
  z.object({
    port: z
      .number()
      .int()
      .min(-1)
      .max(65_535)
      .default(8080)
      .describe('The port. 0 picks a free one, and -1 opens none.'),
    address: z
      .string()
      .min(1)
      .optional()
      .describe('The address to listen on. By default, every address of the machine.'),
    servlet: z
      .object({
        contextPath: z
          .string()
          .regex(/^(\/[\w.~-]+)*\/?$/, 'Expected a path that starts with a slash, such as /api')
          .overwrite((path) => path.replace(/\/$/, ''))
          .default('')
          .describe('The path that everything is served under.'),
      })
      .prefault({}),
    shutdown: z
      .enum(['graceful', 'immediate'])
      .default('graceful')
      .describe('Whether requests in progress may finish when the application stops.'),
    forwardHeadersStrategy: z
      .enum(['none', 'native', 'framework'])
      .default('none')
      .describe(
        'With native or framework, X-Forwarded-For, -Host and -Proto are believed if a trusted proxy sent them.',
      ),
    trustedProxies: z
      .array(proxy)
      .default(PRIVATE_NETWORKS)
      .describe('The addresses and CIDR ranges of the proxies. By default, the private networks.'),
    maxHttpRequestHeaderSize: size().prefault('16KB').describe('The limit on the request line and headers together.'),
    maxBodySize: size().prefault('1MB').describe('The limit on a body that is not a multipart upload.'),
    maxJsonDepth: z.number().int().positive().default(128).describe('How deeply a JSON body may nest.'),
    headerTimeout: timeout().prefault('10s').describe('How long a client may take to send its headers. 0 is no limit.'),
    requestTimeout: timeout()
      .prefault('30s')
      .describe('How long a client may take to send a whole request. 0 is no limit.'),
    writeTimeout: timeout()
      .prefault('30s')
      .describe('How long a client may read nothing of a response that is waiting to be sent. 0 is no limit.'),
    keepAliveTimeout: timeout()
      .prefault('72s')
      .describe("How long an idle connection stays open. Keep it above the load balancer's."),
    requestIdHeader: z
      .string()
      .regex(/^[\w-]+$/, 'Expected the name of a header')
      .optional()
      .describe('A header, such as X-Request-Id, to take the request id from and to send it back in.'),
    requestContext: z
      .enum(['auto', 'always', 'scope-only'])
      .default('auto')
      .describe(
        'When requests get a context. With auto, if a bean is request-scoped or injects Logger; with scope-only, if one is request-scoped.',
      ),
    accessLog: z
      .object({ enabled: z.boolean().default(false).describe('Whether to log a line for each request.') })
      .prefault({}),
    ssl: ssl.prefault({}),
    compression: compression.prefault({}),
  }),
) {}
