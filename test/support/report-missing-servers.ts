import { isConsulInstalled } from './consul-server.js';
import { isInstalled } from './database-servers.js';
import { isRabbitInstalled } from './rabbitmq-server.js';
import { isRedisInstalled } from './redis-server.js';
import { findProgram } from './server-process.js';

/** Vitest's global setup. It says which servers' tests are left out, or fails if `.ci/run` requires them. */
export default function reportMissingServers(): () => void {
  const missing: string[] = (['PostgreSQL', 'MariaDB', 'MySQL'] as const).filter((name) => !isInstalled(name));
  if (!findProgram('pgbouncer', ['/usr/sbin'])) missing.push('PgBouncer');
  if (!isRedisInstalled) missing.push('Redis');
  if (!isRabbitInstalled) missing.push('RabbitMQ');
  if (!isConsulInstalled) missing.push('Consul');
  const message = `Not installed, so their tests are left out: ${missing.join(', ')}.`;
  if (missing.length > 0 && process.env['VERNAL_REQUIRE_SERVERS']) throw new Error(message);
  return () => {
    if (missing.length > 0) console.warn(message);
  };
}
