import { CrudRepository, DataIntegrityViolationError } from '@vernal/starter-data';
import { z } from 'zod';
import { NotFoundError } from '../api/errors.js';

const ArticleRow = z.object({
  id: z.int(),
  authorId: z.int(),
  slug: z.string(),
  title: z.string(),
  description: z.string(),
  body: z.string(),
  createdAt: z.date(),
  updatedAt: z.date(),
});
export type ArticleRow = z.infer<typeof ArticleRow>;

export class ArticleRepository extends CrudRepository({
  table: 'articles',
  schema: ArticleRow,
  finders: ['findOneBySlug'],
}) {
  async getBySlug(slug: string): Promise<ArticleRow> {
    const article = await this.findOneBySlug(slug);
    if (!article) throw new NotFoundError('article');
    return article;
  }
}

/** For a write that refers to an article: its foreign key fails if the article has been deleted since it was read. */
export function explainDeletedArticle(error: unknown): never {
  throw error instanceof DataIntegrityViolationError ? new NotFoundError('article') : error;
}
