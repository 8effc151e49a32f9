import { Service } from '@vernal/core';
import { Cacheable, CacheEvict } from '@vernal/starter-cache';
import { Transactional } from '@vernal/starter-data';
import { Kysely } from 'kysely';
import type { Tables } from '../database/tables.js';

@Service()
export class TagService {
  constructor(private readonly db: Kysely<Tables>) {}

  /** Every tag in use, the most used first. Each home page asks for this, and it reads the whole table. */
  @Cacheable('tags')
  async popular(): Promise<string[]> {
    const rows = await this.db
      .selectFrom('article_tags')
      .select('tag')
      .groupBy('tag')
      .orderBy((eb) => eb.fn.countAll(), 'desc')
      .orderBy('tag')
      .execute();
    return rows.map(({ tag }) => tag);
  }

  /** The eviction waits for the commit, so that nobody fills the cache again from the old rows. */
  @Transactional()
  @CacheEvict('tags', { allEntries: true })
  async replace(articleId: number, tags: readonly string[]): Promise<void> {
    await this.db.deleteFrom('article_tags').where('article_id', '=', articleId).execute();
    const rows = [...new Set(tags)].map((tag) => ({ article_id: articleId, tag }));
    if (rows.length > 0) await this.db.insertInto('article_tags').values(rows).execute();
  }

  /** The tags of many articles in one query, sorted, by each article's id. */
  async ofArticles(articleIds: readonly number[]): Promise<Map<number, string[]>> {
    const tags = new Map(articleIds.map((id): [number, string[]] => [id, []]));
    if (tags.size === 0) return tags;
    const query = this.db.selectFrom('article_tags').selectAll().where('article_id', 'in', articleIds).orderBy('tag');
    for (const row of await query.execute()) tags.get(row.article_id)?.push(row.tag);
    return tags;
  }
}
