import { ConfigurationProperties } from '@vernal/boot';
import { z } from 'zod';

export class ArticleProperties extends ConfigurationProperties(
  'conduit.articles',
  z.object({
    maxPageSize: z.int().min(1).max(10_000).default(1000).describe('The most articles in a list, whatever its limit.'),
  }),
) {}
