import { Repository } from '@vernal/core';
import { type ExpressionBuilder, Kysely, type SqlBool } from 'kysely';
import { NotFoundError } from '../api/errors.js';
import type { Tables } from '../database/tables.js';
import { type ProfileColumns, toProfile } from '../profiles/profile.js';
import { TagService } from '../tags/tag-service.js';
import type { User } from '../users/user-repository.js';
import { ArticleProperties } from './article-properties.js';
import type { Article, ArticlePage, ArticleSearch } from './article-schemas.js';

type Search = ArticleSearch & { followedBy?: User };

/** Reads articles as a viewer sees them. The filters combine freely, so Kysely suits these better than a mapper. */
@Repository()
export class ArticleQueries {
  constructor(
    private readonly db: Kysely<Tables>,
    private readonly tags: TagService,
    private readonly properties: ArticleProperties,
  ) {}

  async get(slug: string, viewer: User | undefined): Promise<Article> {
    const row = await this.summaries(viewer).select('body').where('slug', '=', slug).executeTakeFirst();
    if (!row) throw new NotFoundError('article');
    return complete(row, await this.tags.ofArticles([row.id]));
  }

  /** The newest first, in three queries however long the page is. */
  async list(search: Search, viewer: User | undefined): Promise<ArticlePage> {
    const matching = this.matching(search);
    // The page is chosen first, so that nothing is joined or counted for the articles that the offset skips.
    const page = matching
      .select('id')
      .orderBy('created_at', 'desc')
      .orderBy('id', 'desc')
      .limit(Math.min(search.limit, this.properties.maxPageSize))
      .offset(search.offset);
    const [rows, { count }] = await Promise.all([
      this.summaries(viewer)
        .where('articles.id', 'in', page)
        .orderBy('created_at', 'desc')
        .orderBy('articles.id', 'desc')
        .execute(),
      matching.select((eb) => eb.fn.countAll<number>().as('count')).executeTakeFirstOrThrow(),
    ]);
    const tags = await this.tags.ofArticles(rows.map(({ id }) => id));
    return { articles: rows.map((row) => complete(row, tags)), articlesCount: count };
  }

  private matching({ tag, author, favorited, followedBy }: Search) {
    const { db } = this;
    const userNamed = (name: string) => db.selectFrom('users').select('users.id').where('username', '=', name);
    let query = db.selectFrom('articles');
    if (author) query = query.where('author_id', '=', userNamed(author));
    if (tag) {
      const tagged = db.selectFrom('article_tags').select('article_id').where('tag', '=', tag);
      query = query.where('id', 'in', tagged);
    }
    if (favorited) {
      const favorites = db.selectFrom('favorites').select('article_id').where('user_id', '=', userNamed(favorited));
      query = query.where('id', 'in', favorites);
    }
    if (followedBy) {
      const followed = db.selectFrom('follows').select('followed_id').where('follower_id', '=', followedBy.id);
      query = query.where('author_id', 'in', followed);
    }
    return query;
  }

  private summaries(viewer: User | undefined) {
    // Nothing equals NULL, so a visitor has no favorites and follows nobody.
    const viewerId = viewer?.id ?? null;
    return this.db
      .selectFrom('articles')
      .innerJoin('users', 'users.id', 'author_id')
      .select(['articles.id', 'slug', 'title', 'description', 'created_at as createdAt', 'updated_at as updatedAt'])
      .select(['username', 'bio', 'image'])
      .select((eb) => [
        favoritesOfArticle(eb).select(eb.fn.countAll<number>().as('count')).$asScalar().$notNull().as('favoritesCount'),
        eb.exists(favoritesOfArticle(eb).select('user_id').where('user_id', '=', viewerId)).as('favorited'),
        eb.exists(followersOfAuthor(eb).select('follower_id').where('follower_id', '=', viewerId)).as('following'),
      ]);
  }
}

function favoritesOfArticle(eb: ExpressionBuilder<Tables, 'articles' | 'users'>) {
  return eb.selectFrom('favorites').whereRef('article_id', '=', 'articles.id');
}

function followersOfAuthor(eb: ExpressionBuilder<Tables, 'articles' | 'users'>) {
  return eb.selectFrom('follows').whereRef('followed_id', '=', 'author_id');
}

function complete<Row extends ProfileColumns & { id: number; favorited: SqlBool }>(
  row: Row,
  tags: Map<number, string[]>,
) {
  return { ...row, tagList: tags.get(row.id) ?? [], favorited: Boolean(row.favorited), author: toProfile(row) };
}
