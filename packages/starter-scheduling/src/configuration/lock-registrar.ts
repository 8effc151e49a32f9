import { ConditionalOnMissingBean } from '@vernal/boot';
import { isRedisConfigured, RedisConnection, RedisConnectionFactory } from '@vernal/boot/redis';
import {
  Bean,
  BeanDefinition,
  BeanDefinitionBuilder,
  type BeanFactory,
  BeanFactoryPostProcessor,
  Component,
  Configuration,
  ContextCheck,
  Environment,
  Import,
  Logger,
  type MethodMetadata,
  Role,
  VernalError,
} from '@vernal/core';
import type { Kysely } from 'kysely';
import { DatabaseLockProvider } from '../locks/database-lock-provider.js';
import { LockProvider } from '../locks/lock-provider.js';
import { RedisLockProvider } from '../locks/redis-lock-provider.js';
import { findLockedJob } from '../schedule/schedule-check.js';
import { TaskSchedulingProperties } from '../run/scheduling-properties.js';

const PRIVATE_STORE =
  'Job locks are kept in a SQLite database in memory, which no other process sees, so each process runs every locked job. ' +
  'Set spring.datasource.url or spring.data.redis.url.';

@Configuration({ proxyBeanMethods: false })
@Import(RedisConnectionFactory)
class RedisLockConfiguration {
  @Bean({ name: 'vernal.redisConnection', type: RedisConnection })
  @Role('infrastructure')
  @ConditionalOnMissingBean()
  redisConnection(factory: RedisConnectionFactory): Promise<RedisConnection> {
    return factory.open(import.meta.url);
  }

  @Bean('vernal.lockProvider')
  @Role('infrastructure')
  lockProvider(redis: RedisConnection): LockProvider {
    return new RedisLockProvider(redis);
  }
}

/** Adds a `LockProvider` once all beans are known, and only if a job needs one. If it cannot, that is its fault to report. */
@Component({ name: 'vernal.lockRegistrar', provides: [ContextCheck] })
@Role('infrastructure')
export class LockRegistrar extends BeanFactoryPostProcessor implements ContextCheck {
  readonly #faults: VernalError[] = [];

  constructor(private readonly environment: Environment) {
    super();
  }

  async postProcessBeanFactory(beanFactory: BeanFactory): Promise<void> {
    const job = findLockedJob(beanFactory);
    if (!job || beanFactory.getBeanNamesForType(LockProvider).length > 0) return;
    const { enabled, lock } = new TaskSchedulingProperties(this.environment);
    if (!enabled) return;
    if (lock.type === 'redis' || (lock.type === undefined && isRedisConfigured(this.environment))) {
      beanFactory.registerBeanDefinition(
        'vernal.redisLockConfiguration',
        Object.assign(new BeanDefinition(RedisLockConfiguration), { role: 'infrastructure' }),
      );
    } else if (!(await useDatabase(beanFactory, this.environment))) {
      this.#faults.push(noLockStore(job.method));
    }
  }

  check(): VernalError[] {
    return this.#faults;
  }
}

async function useDatabase(beanFactory: BeanFactory, environment: Environment): Promise<boolean> {
  const library = await import('kysely').catch(() => undefined);
  if (!library || beanFactory.getBeanNamesForType(library.Kysely).length === 0) return false;
  const isTest = environment.getProperty('spring.test.context') === 'true';
  const create = (database: Kysely<unknown>, logger: Logger): DatabaseLockProvider =>
    new DatabaseLockProvider(database, library, () => isTest || logger.warn(PRIVATE_STORE));
  const builder = BeanDefinitionBuilder.genericBeanDefinition(DatabaseLockProvider, create)
    .addConstructorArgReference(library.Kysely)
    .addConstructorArgReference(Logger);
  beanFactory.registerBeanDefinition('vernal.lockProvider', builder.setRole('infrastructure').getBeanDefinition());
  return true;
}

function noLockStore(method: MethodMetadata): VernalError {
  return new VernalError(`${method.toString()} names a lock, and there is nowhere to keep it.`, {
    code: 'VERNAL_NO_LOCK_STORE',
    details: { At: method.location },
    facts: { method: method.toString() },
    fix: 'set spring.data.redis.url, add a Kysely bean as @vernal/starter-data does, or define a LockProvider bean.',
  });
}
