import { Service } from '@vernal/core';
import { ForbiddenError, NotFoundError } from '../api/errors.js';
import { ArticleRepository, explainDeletedArticle } from '../articles/article-repository.js';
import { toProfile } from '../profiles/profile.js';
import type { User } from '../users/user-repository.js';
import { CommentMapper, type CommentWithAuthor } from './comment-mapper.js';
import { CommentRepository } from './comment-repository.js';
import type { Comment } from './comment-schemas.js';

@Service()
export class CommentService {
  constructor(
    private readonly comments: CommentRepository,
    private readonly mapper: CommentMapper,
    private readonly articles: ArticleRepository,
  ) {}

  async list(slug: string, viewer: User | undefined): Promise<Comment[]> {
    const article = await this.articles.getBySlug(slug);
    const rows = await this.mapper.ofArticle(article.id, viewer?.id ?? null);
    return rows.map(toComment);
  }

  async add(slug: string, body: string, author: User): Promise<Comment> {
    const article = await this.articles.getBySlug(slug);
    const comment = await this.comments
      .insert({ articleId: article.id, authorId: author.id, body })
      .catch(explainDeletedArticle);
    // Nobody follows themselves.
    return toComment({ ...author, ...comment, following: false });
  }

  async delete(slug: string, id: number, user: User): Promise<void> {
    const article = await this.articles.getBySlug(slug);
    const comment = await this.comments.findOneByIdAndArticleId(id, article.id);
    if (!comment) throw new NotFoundError('comment');
    if (comment.authorId !== user.id) throw new ForbiddenError('only its author may delete a comment');
    await this.comments.deleteById(id);
  }
}

/** A comment cannot be edited, so it was last updated when it was written. */
function toComment({ id, body, createdAt, ...author }: CommentWithAuthor): Comment {
  return { id, body, createdAt, updatedAt: createdAt, author: toProfile(author) };
}
