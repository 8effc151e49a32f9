import { ConfigurationProperties, dataSize } from '@vernal/boot';
import { z } from 'zod';
import { storedTime, timerTime } from '../format/schemas.js';

/** The `spring.events.*` properties. */
export class DurableEventProperties extends ConfigurationProperties(
  'spring.events',
  z.object({
    delivery: z
      .object({
        enabled: z.boolean().default(true).describe('Whether this process runs listeners. It can publish either way.'),
        concurrency: z
          .int()
          .min(1)
          .optional()
          .describe(
            'How many transactional listeners run at once in a process. By default half the pool, or 5 on SQLite.',
          ),
        lease: timerTime
          .refine((time) => time >= 100, 'Expected at least 100ms')
          .prefault('30s')
          .describe('How soon others take over the events of a process that died. A live one renews it.'),
        pollInterval: timerTime.prefault('1s').describe("How often to look for other processes' events."),
      })
      .prefault({}),
    maxSize: dataSize()
      .refine((size) => size > 0, 'Expected more than 0')
      .prefault('256KB')
      .describe('The most that one event may take, with its context values.'),
    retention: storedTime
      .prefault('7d')
      .describe('How long completed events are kept. Failed ones stay until discarded.'),
  }),
) {}
