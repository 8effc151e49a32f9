import { Service } from '@vernal/core';
import { DuplicateKeyError } from '@vernal/starter-data';
import { NotFoundError, RejectedError, UnauthorizedError } from '../api/errors.js';
import { PasswordHasher } from '../auth/password-hasher.js';
import { Tokens } from '../auth/tokens.js';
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
    private readonly passwords: PasswordHasher,
    private readonly tokens: Tokens,
  ) {}

  async signUp({ password, ...names }: NewUser): Promise<SignedInUser> {
    const passwordHash = await this.passwords.hash(password);
    const user = await this.users
      .insert({ ...names, emailKey: emailKeyOf(names.email), passwordHash })
      .catch((error) => this.explain(error, names));
    return { ...user, token: await this.tokens.issue(user.id) };
  }

  async signIn({ email, password }: Credentials): Promise<SignedInUser> {
    const user = await this.users.findOneByEmailKey(emailKeyOf(email));
    const matches = await this.passwords.matches(password, user?.passwordHash);
    if (!user || !matches) throw new UnauthorizedError('email or password is invalid');
    return { ...user, token: await this.tokens.issue(user.id) };
  }

  async findByToken(token: string): Promise<SignedInUser | undefined> {
    const id = await this.tokens.userIdOf(token);
    const user = id === undefined ? undefined : await this.users.findById(id);
    return user && { ...user, token };
  }

  async update({ id, token }: SignedInUser, { password, ...changes }: UserChanges): Promise<SignedInUser> {
    const passwordHash = password === undefined ? undefined : await this.passwords.hash(password);
    const user = await this.users
      .update(id, { ...changes, emailKey: changes.email && emailKeyOf(changes.email), passwordHash })
      .catch((error) => this.explain(error, changes, id));
    if (!user) throw new NotFoundError('user');
    return { ...user, token };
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
