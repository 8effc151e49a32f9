import { randomUUID } from 'node:crypto';
import {
  type ApplicationContext,
  BeanFactoryPostProcessor,
  type ContextValue,
  Ordered,
  type Type,
  VernalError,
} from '@vernal/core';
import type { FastifyRequest } from '@vernal/starter-web';
import type { TestUser } from '../http/test-user.js';
import { invalid } from '../invalid.js';
import { starterExport } from './starter-beans.js';

const SECURITY = '@vernal/starter-security';
const CURRENT_AUTHENTICATION = 'vernal.currentAuthentication';
const BEAN = 'vernal.testUsers';
const HEADER = 'x-vernal-test-user';
const KEYS = ['name', 'roles', 'authorities', 'attributes'];

type AuthenticationClass = new (user: TestUser) => object;

/**
 * An `AuthenticationProvider` that only the application under test has. It knows each user by a random header, so it works
 * over a port too, and no other client of that port can claim to be one.
 */
export class TestUsers {
  readonly #users = new Map<unknown, object>();

  constructor(
    private readonly Authentication: AuthenticationClass,
    private readonly context: ApplicationContext,
  ) {}

  static of(context: ApplicationContext): TestUsers {
    if (context.containsBean(BEAN)) return context.getBean<TestUsers>(BEAN);
    throw new VernalError('The test acts as a user, and the application has no security.', {
      code: 'VERNAL_TEST_NO_SECURITY',
      fix: `add ${SECURITY} to "dependencies".`,
    });
  }

  getOrder(): number {
    return Ordered.HIGHEST_PRECEDENCE;
  }

  authenticate({ headers }: FastifyRequest): object | undefined {
    return this.#users.get(headers[HEADER]);
  }

  headersFor(user: TestUser): Record<string, string> {
    const id = randomUUID();
    this.#users.set(id, this.#authenticationOf(user));
    return { [HEADER]: id };
  }

  runAs<Result>(user: TestUser, work: () => Result): Result {
    return this.context.getBean<ContextValue<object>>(CURRENT_AUTHENTICATION).run(this.#authenticationOf(user), work);
  }

  #authenticationOf(user: TestUser): object {
    if (user instanceof this.Authentication) return user;
    // vitest does not check types, and a user who lacks a misspelt role would pass every test of a refusal.
    const { roles = [], authorities = [] } = Object(user) as TestUser;
    if (
      typeof user !== 'object' ||
      Object.keys(user).some((key) => !KEYS.includes(key)) ||
      ![roles, authorities].every(Array.isArray)
    )
      throw invalid(
        `A user of a test is an object with any of ${KEYS.join(', ')}.`,
        "write { name: 'ada', roles: ['ADMIN'] }.",
      );
    return new this.Authentication({ name: 'user', ...(user as TestUser) });
  }
}

/** Adds {@link TestUsers} if the application has the security starter. */
export class TestUsersRegistrar extends BeanFactoryPostProcessor {
  constructor(private readonly context: ApplicationContext) {
    super();
  }

  async postProcessBeanFactory(): Promise<void> {
    const { context } = this;
    if (!context.containsBeanDefinition(CURRENT_AUTHENTICATION)) return;
    const Authentication = await starterExport<AuthenticationClass>(context, SECURITY, 'Authentication');
    const provider = await starterExport<Type<object>>(context, SECURITY, 'AuthenticationProvider');
    if (Authentication) context.registerSingleton(BEAN, new TestUsers(Authentication, context), provider);
  }
}
