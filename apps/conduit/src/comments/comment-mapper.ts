import { mapped, Mapper, Param, Select } from '@vernal/starter-data';
import type { ProfileColumns } from '../profiles/profile.js';
import type { CommentRow } from './comment-repository.js';

export type CommentWithAuthor = Pick<CommentRow, 'id' | 'body' | 'createdAt'> & ProfileColumns;

@Mapper()
export class CommentMapper {
  @Select(`
    select comments.id, body, created_at as "createdAt", username, bio, image,
      exists (select 1 from follows where follower_id = #{viewerId} and followed_id = author_id) as following
    from comments join users on users.id = author_id
    where article_id = #{articleId}
    order by comments.id desc`)
  ofArticle(
    @Param('articleId') articleId: number,
    @Param('viewerId') viewerId: number | null,
  ): Promise<CommentWithAuthor[]> {
    return mapped(articleId, viewerId);
  }
}
