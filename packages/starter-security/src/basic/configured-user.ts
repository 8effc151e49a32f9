import { ConfigurationProperties } from '@vernal/boot';
import { z } from 'zod';
import { isTooLong, MAX_PASSWORD_BYTES, type PasswordEncoder } from '../passwords/password-encoder.js';
import { type UserDetails, UserDetailsService } from './user-details.js';

const PLAIN = '{noop}';
const ENCODED = /^\{(bcrypt|argon2(@\w+)?)\}\$/;
/** Taken for plain text, such a hash would itself be the password. */
const OTHER_HASH = /^(\{(pbkdf2|scrypt|sha256|ldap|MD4|MD5|SHA-1|SHA-256|bcrypt|argon2)(@\w+)?\}|\$2[aby]\$|\$argon2)/;

/** The `spring.security.user.*` properties. */
export class SecurityUserProperties extends ConfigurationProperties(
  'spring.security.user',
  z.object({
    name: z
      .string()
      .regex(/^[^:]+$/, 'Expected a name without a colon')
      .default('user')
      .describe('The name of the one user of HTTP Basic.'),
    password: z
      .string()
      .refine((text) => text !== '' && text !== PLAIN, 'Expected a password that is not empty')
      .refine((text) => !isTooLong(text), `Expected at most ${MAX_PASSWORD_BYTES} bytes`)
      .refine(
        (text) => ENCODED.test(text) || !OTHER_HASH.test(text),
        'Expected plain text, or a hash that starts with {bcrypt} or {argon2}',
      )
      .optional()
      .describe('Their password, or its hash after {bcrypt} or {argon2}. Without one, there is no such user.'),
    roles: z
      .array(z.string().regex(/^(?!ROLE_)/, 'Expected a role without ROLE_'))
      .default([])
      .describe('Their roles.'),
  }),
) {}

export class ConfiguredUserService extends UserDetailsService {
  readonly #user: UserDetails;

  private constructor(user: UserDetails) {
    super();
    this.#user = user;
  }

  static async create(
    { name, password, roles }: SecurityUserProperties,
    encoder: PasswordEncoder,
  ): Promise<ConfiguredUserService> {
    const plain = password!.startsWith(PLAIN) ? password!.slice(PLAIN.length) : password!;
    const encoded = ENCODED.test(password!) ? password : await encoder.encode(plain);
    return new ConfiguredUserService({ username: name, password: encoded, roles });
  }

  loadUserByUsername(username: string): UserDetails | undefined {
    return username === this.#user.username ? this.#user : undefined;
  }
}
