/** Whom a test acts as. An `Authentication` will do too. */
export interface TestUser {
  /** `user` by default. */
  readonly name?: string;
  /** Without `ROLE_`. */
  readonly roles?: readonly string[];
  /** Such as `SCOPE_orders:write`. */
  readonly authorities?: readonly string[];
  readonly attributes?: Readonly<Record<string, unknown>>;
}
