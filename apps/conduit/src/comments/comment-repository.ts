import { CrudRepository } from '@vernal/starter-data';
import { z } from 'zod';

const CommentRow = z.object({
  id: z.int(),
  articleId: z.int(),
  authorId: z.int(),
  body: z.string(),
  createdAt: z.date().default(() => new Date()),
});
export type CommentRow = z.infer<typeof CommentRow>;

export class CommentRepository extends CrudRepository({
  table: 'comments',
  schema: CommentRow,
  finders: ['findOneByIdAndArticleId'],
}) {}
