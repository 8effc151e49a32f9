import { Bean, Configuration } from '@vernal/core';
import { DataSource, DataSourceProperties } from '@vernal/starter-data';
import type { TestClient } from '@vernal/test';
import type { KyselyPlugin } from 'kysely';
import { describe, expect } from 'vitest';
import type { ArticlePage } from '../src/articles/article-schemas.js';
import { conduitTest, onBothDatabases, profileOf, publish, signUp } from './conduit.js';

let queries = 0;

@Configuration()
class QueryCounting {
  @Bean()
  countingDataSource({ url }: DataSourceProperties): DataSource {
    const counter: KyselyPlugin = {
      transformQuery: ({ node }) => node,
      async transformResult({ result }) {
        queries++;
        return result;
      },
    };
    return new DataSource({ url, plugins: [counter] });
  }
}

async function queriesOf(client: TestClient, path: string): Promise<number> {
  const before = queries;
  expect((await client.get(path)).status).toBe(200);
  return queries - before;
}

async function titlesAndCount(client: TestClient, path: string): Promise<[string, number]> {
  const { body } = await client.get<ArticlePage>(`/api/articles${path}`);
  return [body.articles.map(({ title }) => title).join(' '), body.articlesCount];
}

onBothDatabases((database) => {
  describe('a list of articles', () => {
    const properties = { 'conduit.articles.max-page-size': 21 };
    const it = conduitTest(database, { transactional: true, properties }, QueryCounting);

    it('is filtered and paged, the newest first', async ({ client }) => {
      const [ann, bob] = [await signUp(client, 'ann'), await signUp(client, 'bob')];
      await publish(ann.client, { title: 'a', tagList: ['x', 'y'] });
      await publish(bob.client, { title: 'b', tagList: ['x'] });
      await publish(ann.client, { title: 'c' });
      for (const slug of ['a', 'b']) await bob.client.post(`/api/articles/${slug}/favorite`);
      const expected = {
        '': ['c b a', 3],
        '?limit=1&offset=1': ['b', 3],
        [`?offset=${2 ** 40}`]: ['', 3],
        '?tag=x': ['b a', 2],
        '?tag=%25': ['', 0],
        '?tag=&author=': ['c b a', 3],
        '?author=ann&limit=1': ['c', 2],
        '?author=nobody': ['', 0],
        '?favorited=bob': ['b a', 2],
        '?favorited=ann': ['', 0],
        '?tag=x&author=ann&favorited=bob': ['a', 1],
      };
      for (const [query, page] of Object.entries(expected)) {
        expect([query, await titlesAndCount(client, query)]).toEqual([query, page]);
      }
    });

    it('holds only followed authors in a feed, and no bodies', async ({ client }) => {
      const [ann, bob] = [await signUp(client, 'ann'), await signUp(client, 'bob')];
      const { body: _, ...summary } = await publish(ann.client, { title: 'a', tagList: ['x', 'y'] });
      await publish(bob.client);
      expect(await titlesAndCount(bob.client, '/feed')).toEqual(['', 0]);
      await bob.client.post('/api/profiles/ann/follow');
      await bob.client.post('/api/articles/a/favorite');
      expect((await bob.client.get('/api/articles/feed')).body).toEqual({
        articles: [{ ...summary, favorited: true, favoritesCount: 1, author: profileOf(ann, true) }],
        articlesCount: 1,
      });
      expect(await titlesAndCount(bob.client, '/feed?offset=1')).toEqual(['', 1]);
    });

    it('holds 20 by default, is capped, and takes no more queries for being long', async ({ client }) => {
      const { client: reader } = await signUp(client);
      await publish(reader, { title: 'first' });
      for (let count = 1; count < 22; count++) {
        const { client: author } = await signUp(client);
        await publish(author, { tagList: ['x'] });
        await author.post('/api/articles/first/comments', { comment: { body: 'Hello' } });
      }
      expect((await client.get<ArticlePage>('/api/articles')).body.articles).toHaveLength(20);
      expect((await client.get<ArticlePage>('/api/articles?limit=5000')).body.articles).toHaveLength(21);
      expect(await queriesOf(reader, '/api/articles')).toBe(4);
      expect(await queriesOf(reader, '/api/articles/first/comments')).toBe(3);
    });

    it.for(['limit=0', 'limit=x', 'limit=1.5', 'offset=-1', 'offset=1e30', 'tag=%00'])(
      'refuses %s',
      async (query, { client }) => {
        expect((await client.get(`/api/articles?${query}`)).status).toBe(422);
      },
    );

    it('refuses a bad token, though it needs none', async ({ client }) => {
      expect((await client.get('/api/articles', { headers: { authorization: 'Token stale' } })).status).toBe(401);
    });
  });

  describe('the list of tags', () => {
    const it = conduitTest(database, { properties: { 'spring.cache.time-to-live': '1h' } }, QueryCounting);

    it('is cached until an article changes its tags', async ({ client }) => {
      const { client: author } = await signUp(client);
      const tags = async () => (await client.get<{ tags: string[] }>('/api/tags')).body.tags;
      expect([await queriesOf(client, '/api/tags'), await queriesOf(client, '/api/tags')]).toEqual([1, 0]);
      await publish(author, { title: 'a', tagList: ['z', 'x', 'Y'] });
      await publish(author, { title: 'b', tagList: ['z'] });
      expect(await tags()).toEqual(['z', 'Y', 'x']);
      await author.put('/api/articles/a', { article: { tagList: ['w'] } });
      expect(await tags()).toEqual(['w', 'z']);
      await author.delete('/api/articles/a');
      expect(await tags()).toEqual(['z']);
    });
  });
});
