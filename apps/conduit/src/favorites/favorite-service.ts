import { Service } from '@vernal/core';
import { ArticleQueries } from '../articles/article-queries.js';
import { ArticleRepository, explainDeletedArticle } from '../articles/article-repository.js';
import type { Article } from '../articles/article-schemas.js';
import type { User } from '../users/user-repository.js';
import { FavoriteMapper } from './favorite-mapper.js';

/** Favorites are counted when an article is read, so there is no total that could drift. */
@Service()
export class FavoriteService {
  constructor(
    private readonly favorites: FavoriteMapper,
    private readonly articles: ArticleRepository,
    private readonly queries: ArticleQueries,
  ) {}

  async add(slug: string, user: User): Promise<Article> {
    const article = await this.articles.getBySlug(slug);
    await this.favorites.add({ articleId: article.id, userId: user.id }).catch(explainDeletedArticle);
    return this.queries.get(slug, user);
  }

  async remove(slug: string, user: User): Promise<Article> {
    const article = await this.articles.getBySlug(slug);
    await this.favorites.remove({ articleId: article.id, userId: user.id });
    return this.queries.get(slug, user);
  }
}
