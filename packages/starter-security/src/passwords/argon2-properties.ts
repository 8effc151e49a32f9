import { ConfigurationProperties, dataSize } from '@vernal/boot';
import { z } from 'zod';

/** The `spring.security.argon2.*` properties. */
export class Argon2Properties extends ConfigurationProperties(
  'spring.security.argon2',
  z.object({
    memory: dataSize()
      .refine((bytes) => bytes >= 8 * 1024 && bytes <= 1024 ** 3, 'Expected a size from 8KB to 1GB')
      .prefault('19MB')
      .describe('The memory that hashing one password takes.'),
    iterations: z.int().min(1).max(100).default(2).describe('How often hashing passes over that memory.'),
  }),
) {}
