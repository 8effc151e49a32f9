import { Service } from '@vernal/core';
import { DuplicateKeyError } from '@vernal/starter-data';
import { JwtEncoder, MAX_PASSWORD_BYTES, PasswordEncoder } from '@vernal/starter-security';
import { NotFoundError, RejectedError } from '../api/errors.js';
import { PasswordHashMapper } from './password-hash-mapper.js';
import { emailKeyOf, type User, UserRepository } from './user-repository.js';
import type { Credentials, NewUser, UserChanges } from './user-schemas.js';

export interface SignedInUser extends User {
  token: string;
}

/** Each write here is one statement, so none needs a transaction, and no connection is held while hashing. */
@Service()
export class UserService {
  constructor(
    private readonly users: UserRepository,
    private readonly hashes: PasswordHashMapper,
    private readonly passwords: PasswordEncoder,
    private readonly tokens: JwtEncoder,
  ) {}

  async signUp({ password, ...names }: NewUser): Promise<SignedInUser> {
    const passwordHash = await this.passwords.encode(password);
    const user = await this.users
      .insert({ ...names, emailKey: emailKeyOf(names.email), passwordHash })
      .catch((error) => this.explain(error, names));
    return this.withToken(user);
  }

  /** Gives `undefined` for an unknown email and a wrong password alike, after the same work. */
  async signIn({ email, password }: Credentials): Promise<SignedInUser | undefined> {
    const user = await this.users.findOneByEmailKey(emailKeyOf(email));
    if (!(await this.passwords.matches(password, user?.passwordHash)) || !user) return undefined;
    if (this.passwords.upgradeEncoding(user.passwordHash) && Buffer.byteLength(password) <= MAX_PASSWORD_BYTES)
      await this.hashes.replace(user.id, user.passwordHash, await this.passwords.encode(password));
    return this.withToken(user);
  }

  async update({ id, token }: SignedInUser, { password, ...changes }: UserChanges): Promise<SignedInUser> {
    const passwordHash = password === undefined ? undefined : await this.passwords.encode(password);
    const user = await this.users
      .update(id, { ...changes, emailKey: changes.email && emailKeyOf(changes.email), passwordHash })
      .catch((error) => this.explain(error, changes, id));
    if (!user) throw new NotFoundError('user');
    return { ...user, token };
  }

  private async withToken(user: User): Promise<SignedInUser> {
    return { ...user, token: await this.tokens.encode({ name: String(user.id) }) };
  }

  /** The unique indexes decide who gets a name, since a check beforehand could lose a race. This says which was taken. */
  private async explain(error: unknown, { username, email }: UserChanges, ownId?: number): Promise<never> {
    if (!(error instanceof DuplicateKeyError)) throw error;
    const holders = {
      username: username && (await this.users.findOneByUsername(username)),
      email: email && (await this.users.findOneByEmailKey(emailKeyOf(email))),
    };
    const taken = Object.entries(holders).flatMap(([field, user]) => (user && user.id !== ownId ? [field] : []));
    const fields = taken.length > 0 ? taken : ['username or email'];
    throw new RejectedError(fields.map((field) => `${field} has already been taken`));
  }
}
