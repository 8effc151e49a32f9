import { ConfigurationProperties, dataSize, duration } from '@vernal/boot';
import { RequestMethod } from '@vernal/boot/http';
import { z } from 'zod';

/** Node's timers fire at once if they are given more than 32 bits of milliseconds. */
const time = () => duration().refine((ms) => ms >= 1 && ms < 2 ** 31, 'Expected a time from 1ms to 24 days');
const count = () => z.int().positive();
/** A name with a dot, such as `page.size`, is bound as a map. */
const texts = () => z.record(z.string(), z.union([z.string(), z.array(z.string()), z.record(z.string(), z.string())]));

// No key has a default here, since one that a client leaves out is taken from the entry named `default`.
const client = z
  .object({
    url: z.string().describe('Where the service is. Without it, the name is looked up by discovery.'),
    connectTimeout: time().describe('How long a connection may take to open. 2s by default.'),
    readTimeout: time().describe('How long the service may be silent. 10s by default.'),
    deadline: time().describe('How long a call may take, with all its attempts. 30s by default.'),
    maxResponseSize: dataSize()
      .refine((bytes) => bytes >= 1 && bytes <= 2 ** 28, 'Expected a size from 1B to 256MB')
      .describe('The largest answer, compressed or not. 10MB by default.'),
    maxConnections: count().describe('The most connections to one instance. 200 by default.'),
    maxConcurrentCalls: count().describe('The most calls that may run or wait for a connection. 10000 by default.'),
    defaultRequestHeaders: texts().describe('Headers for every request.'),
    defaultQueryParameters: texts().describe('Query parameters for every request.'),
    collectionFormat: z
      .enum(['exploded', 'brackets'])
      .describe(
        'Whether a list is sent as tag=a or as tag[]=a. By default the first, unless a service could misread it.',
      ),
    followRedirects: z.boolean().describe('Whether redirects are followed. True by default.'),
    dismiss404: z.boolean().describe('Whether a 404 gives undefined instead of an error. False by default.'),
    tokenRelay: z.boolean().describe("Whether the caller's bearer token is sent on. False by default."),
    clientRegistrationId: z.string().describe('The OAuth 2 registration whose client credentials get a token.'),
    retry: z
      .object({
        maxAttempts: count().describe('The most attempts, the first included. 3 by default.'),
        methods: z.array(z.enum(RequestMethod)).describe('What may be sent again. GET and HEAD by default.'),
        statuses: z
          .array(z.int().min(400).max(599))
          .describe('The answers that are worth another attempt. 429, 502, 503 and 504 by default.'),
        backoff: time().describe('About how long the first pause is. Later ones double. 100ms by default.'),
        maxBackoff: time().describe('The longest pause, unless Retry-After asks for more. 2s by default.'),
      })
      .partial(),
    circuitBreaker: z
      .object({
        enabled: z.boolean().describe('Whether this client has circuit breakers.'),
        failures: count().describe('How many calls in a row must fail to open the circuit. 10 by default.'),
        openFor: time().describe('How long calls are refused before one is tried. 5s by default.'),
      })
      .partial(),
    ssl: z
      .object({ bundle: z.string().describe('The bundle under spring.ssl.bundle.pem with what to trust and to show.') })
      .partial(),
  })
  .partial();

export type ClientProperties = z.output<typeof client>;

/** The `spring.cloud.openfeign.*` properties. */
export class FeignProperties extends ConfigurationProperties(
  'spring.cloud.openfeign',
  z.object({
    client: z
      .object({
        config: z.record(z.string(), client).default({}).describe('Settings by the name of a client, or "default".'),
      })
      .prefault({}),
    restClients: z.array(z.string()).default([]).describe('The names of clients that have no class, for RestClient.'),
    circuitbreaker: z
      .object({ enabled: z.boolean().default(true).describe('Whether clients have circuit breakers.') })
      .prefault({}),
    oauth2: z
      .object({
        enabled: z.boolean().default(false).describe('Whether every client gets a token by client credentials.'),
        clientRegistrationId: z.string().optional().describe("Their registration. By default, each client's name."),
      })
      .prefault({}),
  }),
) {}
