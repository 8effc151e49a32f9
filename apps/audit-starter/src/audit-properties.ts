import { ConfigurationProperties } from '@vernal/boot';
import { z } from 'zod';

export class AuditProperties extends ConfigurationProperties(
  'audit',
  z.object({
    enabled: z.boolean().default(true).describe('Whether to keep an audit trail.'),
    methods: z
      .array(z.enum(['GET', 'POST', 'PUT', 'PATCH', 'DELETE']))
      .default(['POST', 'PUT', 'PATCH', 'DELETE'])
      .describe('The HTTP methods whose requests are recorded.'),
  }),
) {}
