import { PermitAll } from '@vernal/starter-security';
import {
  DeleteMapping,
  GetMapping,
  Operation,
  PathVariable,
  PostMapping,
  RequestBody,
  ResponseStatus,
  RestController,
  Tag,
} from '@vernal/starter-web';
import { z } from 'zod';
import { Text } from '../api/text.js';
import { CurrentUser } from '../auth/current-user.js';
import type { User } from '../users/user-repository.js';
import { CommentResponse, CommentsResponse, CreateCommentRequest } from './comment-schemas.js';
import { CommentService } from './comment-service.js';

@RestController('/api/articles/{slug}/comments')
@Tag('Comments')
export class CommentController {
  constructor(private readonly comments: CommentService) {}

  @GetMapping('', { response: CommentsResponse })
  @PermitAll()
  @Operation({ summary: "List an article's comments, the newest first" })
  async listComments(@PathVariable('slug', Text) slug: string, @CurrentUser() viewer?: User) {
    return { comments: await this.comments.list(slug, viewer) };
  }

  @PostMapping('', { response: CommentResponse })
  @Operation({ summary: 'Comment on an article' })
  async addComment(
    @PathVariable('slug', Text) slug: string,
    @RequestBody(CreateCommentRequest) { comment }: z.infer<typeof CreateCommentRequest>,
    @CurrentUser() user: User,
  ) {
    return { comment: await this.comments.add(slug, comment.body, user) };
  }

  @DeleteMapping('/{id}')
  @ResponseStatus(204)
  @Operation({ summary: 'Delete your comment' })
  deleteComment(
    @PathVariable('slug', Text) slug: string,
    @PathVariable('id', z.int()) id: number,
    @CurrentUser() user: User,
  ) {
    return this.comments.delete(slug, id, user);
  }
}
