import { ConfigurationProperties } from '@vernal/boot';
import { z } from 'zod';

export class __Type__Properties extends ConfigurationProperties(
  '__key__',
  z.object({
    enabled: z.boolean().default(true).describe('Whether the starter applies.'),
    greeting: z.string().default('Hello').describe('The word that a greeting starts with.'),
  }),
) {}
