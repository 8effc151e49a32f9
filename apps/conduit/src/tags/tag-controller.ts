import { PermitAll } from '@vernal/starter-security';
import { GetMapping, Operation, RestController, Tag } from '@vernal/starter-web';
import { z } from 'zod';
import { IgnoresBadToken } from '../auth/token-provider.js';
import { TagService } from './tag-service.js';

@RestController('/api/tags')
@Tag('Tags')
export class TagController {
  constructor(private readonly tags: TagService) {}

  @GetMapping('', { response: z.object({ tags: z.array(z.string()) }) })
  @PermitAll()
  @IgnoresBadToken()
  @Operation({ summary: 'List the tags, the most used first' })
  async listTags() {
    return { tags: await this.tags.popular() };
  }
}
