import { Service } from '@vernal/core';
import { DuplicateKeyError, Propagation, Transactional, TransactionTemplate } from '@vernal/starter-data';
import { ForbiddenError, NotFoundError } from '../api/errors.js';
import { TagService } from '../tags/tag-service.js';
import type { User } from '../users/user-repository.js';
import { ArticleQueries } from './article-queries.js';
import { ArticleRepository, type ArticleRow } from './article-repository.js';
import type { Article, ArticleChanges, NewArticle } from './article-schemas.js';
import { slugOf, withRandomSuffix } from './slugs.js';

/** Writes articles. An article and its tags change together or not at all. */
@Service()
export class ArticleService {
  constructor(
    private readonly articles: ArticleRepository,
    private readonly queries: ArticleQueries,
    private readonly tags: TagService,
    private readonly transactions: TransactionTemplate,
  ) {}

  @Transactional()
  async create({ tagList, ...text }: NewArticle, author: User): Promise<Article> {
    const now = new Date();
    const article = await this.withFreeSlug(text.title, (slug) =>
      this.articles.insert({ ...text, slug, authorId: author.id, createdAt: now, updatedAt: now }),
    );
    if (tagList?.length) await this.tags.replace(article.id, tagList);
    return this.queries.get(article.slug, author);
  }

  /** A new title brings a new slug. */
  @Transactional()
  async update(slug: string, { tagList, ...text }: ArticleChanges, author: User): Promise<Article> {
    const { id, title } = await this.ownArticle(slug, author);
    const save = (newSlug?: string) => this.articles.update(id, { ...text, slug: newSlug, updatedAt: new Date() });
    const article = await (text.title && text.title !== title ? this.withFreeSlug(text.title, save) : save());
    if (!article) throw new NotFoundError('article');
    if (tagList) await this.tags.replace(id, tagList);
    return this.queries.get(article.slug, author);
  }

  @Transactional()
  async delete(slug: string, author: User): Promise<void> {
    const { id } = await this.ownArticle(slug, author);
    // The article goes first, as in an update, so that the two take their locks in one order.
    await this.articles.deleteById(id);
    await this.tags.replace(id, []);
  }

  private async ownArticle(slug: string, user: User): Promise<ArticleRow> {
    const article = await this.articles.getBySlug(slug);
    if (article.authorId !== user.id) throw new ForbiddenError('only its author may change an article');
    return article;
  }

  /**
   * The unique index decides whether a slug is free, since a check beforehand could lose a race.
   * The first try is behind a savepoint: on PostgreSQL, a failed statement would otherwise end the transaction.
   */
  private async withFreeSlug<T>(title: string, write: (slug: string) => Promise<T>): Promise<T> {
    const slug = slugOf(title);
    try {
      return await this.transactions.execute(() => write(slug), { propagation: Propagation.NESTED });
    } catch (error) {
      if (!(error instanceof DuplicateKeyError)) throw error;
      return write(withRandomSuffix(slug));
    }
  }
}
