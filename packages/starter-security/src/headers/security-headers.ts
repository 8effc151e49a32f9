import { ConfigurationProperties } from '@vernal/boot';
import {
  FastifyCustomizer,
  type FastifyInstance,
  type FastifyReply,
  type FastifyRequest,
  type FastifyServerOptions,
} from '@vernal/starter-web';
import { z } from 'zod';
import { SecurityOrder } from '../web/security-order.js';

function header(name: string, value: string, note = ''): z.ZodDefault<z.ZodString> {
  return (
    z
      .string()
      // A long policy is often written over several lines of YAML.
      .overwrite((text) => text.replace(/\s+/g, ' ').trim())
      .regex(/^[ -~]*$/, 'Expected printable ASCII')
      .default(value)
      .describe(`The ${name} header${note}. An empty value leaves it out.`)
  );
}

/** The `spring.security.headers.*` properties. */
export class SecurityHeaderProperties extends ConfigurationProperties(
  'spring.security.headers',
  z.object({
    cacheControl: header('Cache-Control', 'no-store'),
    contentSecurityPolicy: header('Content-Security-Policy', ''),
    contentTypeOptions: header('X-Content-Type-Options', 'nosniff'),
    frameOptions: header('X-Frame-Options', 'DENY'),
    permissionsPolicy: header('Permissions-Policy', ''),
    referrerPolicy: header('Referrer-Policy', 'strict-origin-when-cross-origin'),
    strictTransportSecurity: header('Strict-Transport-Security', 'max-age=31536000', ', which is sent over HTTPS only'),
  }),
) {}

const HAS_HEADERS = Symbol('hasSecurityHeaders');

type MarkedReply = FastifyReply & { [HAS_HEADERS]?: boolean };
type Headers = readonly (readonly [name: string, value: string])[];

/** Gives every response the headers that it does not set itself. */
export class SecurityHeaders extends FastifyCustomizer {
  override readonly everyPort = true;
  readonly #plain: Headers;
  readonly #secure: Headers;

  constructor(properties: SecurityHeaderProperties) {
    super();
    this.#secure = Object.entries({
      'cache-control': properties.cacheControl,
      'content-security-policy': properties.contentSecurityPolicy,
      'x-content-type-options': properties.contentTypeOptions,
      'x-frame-options': properties.frameOptions,
      'permissions-policy': properties.permissionsPolicy,
      'referrer-policy': properties.referrerPolicy,
      'strict-transport-security': properties.strictTransportSecurity,
    }).filter(([, value]) => value !== '');
    this.#plain = this.#secure.filter(([name]) => name !== 'strict-transport-security');
  }

  getOrder(): number {
    return SecurityOrder.HEADERS;
  }

  /** A URL that the router cannot read is answered without any hook. */
  override customizeOptions(options: FastifyServerOptions): void {
    const answer = options.frameworkErrors!;
    options.frameworkErrors = (error, request, reply) => {
      // The error handler clears some headers at once, and sends its answer later.
      answer(error, request, reply);
      this.#addToResponse(reply as FastifyReply);
    };
  }

  /** Fastify writes its own headers much faster than those that are set on Node's response, so that is the last resort. */
  customize(app: FastifyInstance): void {
    app.decorateReply(HAS_HEADERS, false);
    app.addHook('onSend', (request, reply: MarkedReply, _payload, done) => {
      for (const [name, value] of this.#headersFor(request)) if (!reply.hasHeader(name)) reply.header(name, value);
      reply[HAS_HEADERS] = true;
      done();
    });
    // A handler that writes to Node's response itself passes no `onSend` hook.
    app.addHook('onRequest', (_request, reply: MarkedReply, done) => {
      const { raw } = reply;
      // oxlint-disable-next-line typescript/unbound-method -- it is applied to the same response
      const { writeHead } = raw;
      raw.writeHead = (...args: unknown[]) => {
        if (!reply[HAS_HEADERS]) this.#addToResponse(reply);
        return Reflect.apply(writeHead, raw, args) as typeof raw;
      };
      done();
    });
  }

  #addToResponse({ raw, request }: FastifyReply): void {
    if (raw.headersSent) return;
    for (const [name, value] of this.#headersFor(request)) if (!raw.hasHeader(name)) raw.setHeader(name, value);
  }

  #headersFor({ protocol }: FastifyRequest): Headers {
    return protocol === 'https' ? this.#secure : this.#plain;
  }
}
