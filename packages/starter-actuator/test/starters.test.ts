import { ImportAutoConfiguration } from '@vernal/boot';
import { Bean, Component, Configuration } from '@vernal/core';
import { Health, HealthIndicator } from '@vernal/starter-actuator';
import { CacheAutoConfiguration } from '@vernal/starter-cache';
import { DataSource, DataSourceAutoConfiguration } from '@vernal/starter-data';
import { Scheduled, TaskSchedulingAutoConfiguration } from '@vernal/starter-scheduling';
import { describe, expect, it, vi } from 'vitest';
import { isRedisInstalled, startRedis } from '../../../test/support/redis-server.js';
import { EXPOSE_ALL, SHOW_DETAILS, start } from './application.js';

@ImportAutoConfiguration(DataSourceAutoConfiguration)
class WithData {}
@ImportAutoConfiguration(CacheAutoConfiguration)
class WithCache {}
@ImportAutoConfiguration(TaskSchedulingAutoConfiguration)
class WithScheduling {}

describe('the database', () => {
  const up = { status: 'UP', details: { database: 'SQLite', validationQuery: 'select 1' } };

  it('is up while it answers', async () => {
    const app = await start([WithData], SHOW_DETAILS);
    expect(await app.get('/actuator/health/db')).toEqual([200, up]);
    await app.context.getBean(DataSource).close();
    expect(await app.get('/actuator/health/db')).toEqual([
      503,
      { status: 'DOWN', details: { error: expect.any(String) } },
    ]);
    expect(await app.status('/actuator/health/readiness')).toBe(200);
  });

  it('has a component for each data source', async () => {
    const app = await start([WithData], {
      ...SHOW_DETAILS,
      'spring.datasource.url': 'sqlite::memory:',
      'spring.datasources.archive.url': 'sqlite::memory:',
      'management.endpoint.health.group.cold.include': 'db/archive',
    });
    expect(await app.body('/actuator/health/db')).toEqual({ status: 'UP', components: { archive: up, kysely: up } });
    expect(await app.body('/actuator/health/db/archive')).toEqual(up);
    expect((await app.body('/actuator/health/cold')).components).toEqual({
      db: { status: 'UP', components: { archive: up } },
    });
  });

  it('steps aside for the application’s indicator, or can be switched off', async () => {
    @Configuration()
    class Own {
      @Bean() dbHealthIndicator(): HealthIndicator {
        return { health: () => Health.unknown() };
      }
    }
    const replaced = await start([WithData, Own], SHOW_DETAILS);
    expect(await replaced.body('/actuator/health/db')).toEqual({ status: 'UNKNOWN' });
    const off = await start([WithData], { ...SHOW_DETAILS, 'management.health.db.enabled': false });
    expect(await off.status('/actuator/health/db')).toBe(404);
  });
});

describe.skipIf(!isRedisInstalled)('Redis', () => {
  it('follows the cache’s server down and up again', async () => {
    await using redis = await startRedis();
    const app = await start([WithCache], {
      ...SHOW_DETAILS,
      'spring.cache.type': 'redis',
      'spring.data.redis.url': redis.url,
    });
    expect(await app.body('/actuator/health/redis')).toEqual({
      status: 'UP',
      details: { address: `127.0.0.1:${redis.port}` },
    });
    await redis.stop();
    const [status, body] = await app.get('/actuator/health');
    expect([status, body.components.redis.status]).toEqual([503, 'DOWN']);
    expect(JSON.stringify(body)).not.toContain(redis.password);
    await redis.start();
    await vi.waitFor(async () => expect(await app.status('/actuator/health')).toBe(200), {
      timeout: 30_000,
      interval: 200,
    });
  });

  it('is found when only the scheduler’s locks use it', async () => {
    @Component()
    class Jobs {
      @Scheduled({ cron: '0 0 0 1 1 *', lock: 'yearly' }) yearly() {}
    }
    await using redis = await startRedis();
    const app = await start([WithScheduling, Jobs], { ...SHOW_DETAILS, 'spring.data.redis.url': redis.url });
    expect(await app.status('/actuator/health/redis')).toBe(200);
  });
});

it('lists the scheduled tasks with their last and next runs', async () => {
  @Component()
  class Jobs {
    @Scheduled({ cron: '0 0 0 1 1 *' }) yearly() {}
    @Scheduled({ fixedRate: 3_600_000, initialDelay: 3_600_000 }) hourly() {}
    @Scheduled({ fixedDelay: 3_600_000 }) failing() {
      throw new RangeError('s3cr3t-value is wrong');
    }
  }
  const app = await start([WithScheduling, Jobs], { ...EXPOSE_ALL, 'mail.password': 's3cr3t-value' });
  const time = expect.stringMatching(/^\d{4}-.*Z$/);
  const lastExecution = { time, status: 'ERROR', exception: { type: 'RangeError', message: '****** is wrong' } };
  await vi.waitFor(
    async () =>
      expect(await app.body('/actuator/scheduledtasks')).toMatchObject({
        cron: [{ runnable: { target: 'Jobs.yearly' }, expression: '0 0 0 1 1 *', nextExecution: { time } }],
        fixedRate: [{ runnable: { target: 'Jobs.hourly' }, initialDelay: 3_600_000, interval: 3_600_000 }],
        fixedDelay: [{ runnable: { target: 'Jobs.failing' }, initialDelay: 0, lastExecution }],
        custom: [],
      }),
    { timeout: 30_000 },
  );
});
