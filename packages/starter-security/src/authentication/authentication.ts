import { contextValue } from '@vernal/core';

export const ROLE_PREFIX = 'ROLE_';

/** What an {@link Authentication} is made from. */
export interface AuthenticationOptions {
  readonly name: string;
  readonly authorities?: Iterable<string> | undefined;
  /** Short for authorities that start with `ROLE_`. */
  readonly roles?: Iterable<string> | undefined;
  readonly attributes?: Readonly<Record<string, unknown>> | undefined;
  /** The access token that the caller came with, if other services may be called with it. */
  readonly token?: string | undefined;
}

/** Who is calling, and what they have been granted. */
export class Authentication {
  readonly name: string;
  /** Such as `ROLE_ADMIN` and `SCOPE_orders:write`. */
  readonly authorities: readonly string[];
  /** Whatever else is known of the caller, such as the claims of a token. */
  readonly attributes: Readonly<Record<string, unknown>>;
  readonly #token: string | undefined;

  constructor({ name, authorities = [], roles = [], attributes = {}, token }: AuthenticationOptions) {
    this.name = name;
    this.authorities = [...authorities, ...Array.from(roles, (role) => ROLE_PREFIX + role)];
    this.attributes = attributes;
    this.#token = token;
  }

  /** The caller's access token, if any. It is no field, so neither a log nor JSON shows it. */
  get token(): string | undefined {
    return this.#token;
  }

  hasAuthority(authority: string): boolean {
    return this.authorities.includes(authority);
  }

  hasRole(role: string): boolean {
    return this.hasAuthority(ROLE_PREFIX + role);
  }

  /** Also what a cache that varies by the caller goes by. */
  toJSON(): Pick<Authentication, 'name' | 'authorities' | 'attributes'> {
    return { name: this.name, authorities: this.authorities, attributes: this.attributes };
  }
}

/**
 * The caller of the running code. It has no value for an anonymous request, or for a job until that sets one:
 * ```ts
 * await CurrentAuthentication.run(new Authentication({ name: 'billing', roles: ['CLERK'] }), () => orders.close());
 * ```
 */
export const CurrentAuthentication = contextValue<Authentication>('authentication');
