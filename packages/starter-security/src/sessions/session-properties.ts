import { ConfigurationProperties, duration } from '@vernal/boot';
import { z } from 'zod';

const timeout = duration('s').refine((time) => time >= 1000, 'Expected at least 1s');

/** The `spring.session.*` properties. */
export class SessionProperties extends ConfigurationProperties(
  'spring.session',
  z.object({
    storeType: z
      .enum(['jdbc', 'redis'])
      .optional()
      .describe('Where sessions are kept. By default in Redis if a server of it is named, and else in the database.'),
    timeout: timeout.optional().describe('In place of server.servlet.session.timeout.'),
    absoluteTimeout: timeout.prefault('12h').describe('How long after its login a session ends, however busy it is.'),
  }),
) {}

/** The `server.servlet.session.*` properties. */
export class ServletSessionProperties extends ConfigurationProperties(
  'server.servlet.session',
  z.object({
    timeout: timeout.prefault('30m').describe('How long a session lasts without a request.'),
    cookie: z
      .object({
        name: z
          .string()
          .regex(/^[\w.-]+$/, 'Expected letters, digits, dots, dashes or underscores')
          .optional()
          .describe('The name of the cookie. By default SESSION, after __Host- where a browser allows that.'),
        domain: z
          .string()
          .regex(/^\.?[a-z\d-]+(\.[a-z\d-]+)*$/i, 'Expected a domain such as example.com')
          .optional()
          .describe('A domain to all of whose hosts the cookie is sent. By default, only this host gets it.'),
        path: z
          .string()
          .regex(/^\/[\w.~/-]*$/, 'Expected a path that starts with a slash')
          .default('/')
          .describe('The path below which the cookie is sent.'),
        secure: z
          .boolean()
          .optional()
          .describe('Whether the cookie needs HTTPS. By default it does, except on localhost over plain HTTP.'),
        httpOnly: z.literal(true).default(true).describe('Scripts can never read the cookie.'),
        sameSite: z
          .enum(['lax', 'strict', 'none'])
          .default('lax')
          .describe('Which requests from other sites have the cookie.'),
        maxAge: timeout.optional().describe('How long the browser keeps the cookie. By default, until it closes.'),
      })
      .prefault({}),
  }),
) {}
