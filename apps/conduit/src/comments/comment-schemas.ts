import { z } from 'zod';
import { FilledText } from '../api/text.js';
import { Profile } from '../profiles/profile.js';

export const CreateCommentRequest = z.object({ comment: z.object({ body: FilledText }).meta({ id: 'NewComment' }) });

const Comment = z
  .object({ id: z.int(), createdAt: z.date(), updatedAt: z.date(), body: z.string(), author: Profile })
  .meta({ id: 'Comment' });
export type Comment = z.infer<typeof Comment>;

export const CommentResponse = z.object({ comment: Comment });
export const CommentsResponse = z.object({ comments: z.array(Comment) });
