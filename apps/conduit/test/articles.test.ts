import { describe, expect, onTestFinished, vi } from 'vitest';
import { ArticleRepository } from '../src/articles/article-repository.js';
import type { Article } from '../src/articles/article-schemas.js';
import type { Comment } from '../src/comments/comment-schemas.js';
import { TagService } from '../src/tags/tag-service.js';
import { atOnce, conduitTest, isBuilt, onBothDatabases, profileOf, publish, refusal, signUp } from './conduit.js';

const TIME = expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/);
const pathOf = ({ slug }: Article) => `/api/articles/${slug}`;

onBothDatabases((database) => {
  const it = conduitTest(database, { properties: { 'logging.level.WebServer': 'off' } });

  describe('an article', () => {
    it('is read as it was written, by anyone', async ({ client }) => {
      const author = await signUp(client);
      const text = { title: "Crème brûlée: it's easy!", description: "'); --", body: '<b>#{x}</b> ☕\n' };
      const article = await publish(author.client, { ...text, tagList: ['sweet', ' Food', 'sweet', '', 'éggs'] });
      expect(article).toEqual({
        ...text,
        slug: 'creme-brulee-its-easy',
        tagList: ['Food', 'sweet', 'éggs'],
        createdAt: TIME,
        updatedAt: article.createdAt,
        favorited: false,
        favoritesCount: 0,
        author: profileOf(author),
      });
      expect((await client.get(pathOf(article))).body).toEqual({ article });
      expect((await client.get(pathOf(article), { headers: { authorization: 'Token stale' } })).body).toEqual({
        article,
      });
    });

    it.for(['Feed', '日本語', '?', 'long '.repeat(2000)])(
      'can be reached whatever its title (%#)',
      async (title, { client }) => {
        const article = await publish((await signUp(client)).client, { title });
        expect((await client.get(pathOf(article))).body).toEqual({ article });
      },
    );

    it('gets a slug of its own when many with one title come at once', async ({ client }) => {
      const author = await signUp(client);
      const articles = await atOnce(12, (index) => publish(author.client, { title: 'Same', tagList: [`n${index}`] }));
      expect(new Set(articles.map(({ slug }) => slug)).size).toBe(12);
      expect(articles.map(({ slug }) => slug)).toContain('same');
      expect(articles.map(({ tagList }) => tagList)).toEqual(articles.map((_, index) => [`n${index}`]));
    });

    it('changes only in the fields that are sent, and moves with its title', async ({ client }) => {
      const author = await signUp(client);
      await publish(author.client, { title: 'Taken' });
      const article = await publish(author.client, { tagList: ['old'] });
      const change = async (changes: object) =>
        (await author.client.put<{ article: Article }>(pathOf(article), { article: changes })).body.article;
      expect(await change({ title: article.title, body: 'New' })).toEqual({ ...article, body: 'New', updatedAt: TIME });
      expect(await change({ tagList: [] })).toMatchObject({ slug: article.slug, tagList: [] });
      const moved = await change({ title: 'Taken' });
      expect(moved.slug).toMatch(/^taken-/);
      expect(new Date(moved.updatedAt) > new Date(article.updatedAt)).toBe(true);
      expect(await client.get(pathOf(article))).toMatchObject(refusal(404, 'article not found'));
    });

    it('is changed and deleted only by its author', async ({ client }) => {
      const [author, other] = [await signUp(client), await signUp(client)];
      const path = pathOf(await publish(author.client));
      await other.client.post(`${path}/favorite`);
      await other.client.post(`${path}/comments`, { comment: { body: 'Hello' } });
      expect((await other.client.put(path, { article: { body: 'Mine' } })).status).toBe(403);
      expect((await other.client.delete(path)).status).toBe(403);
      expect((await client.get(path)).body).toMatchObject({ article: { body: 'At length' } });
      expect(await author.client.delete(path)).toMatchObject({ status: 204, text: '' });
      expect((await author.client.delete(path)).status).toBe(404);
    });

    it.skipIf(isBuilt())('is not saved without its tags', async ({ client, context }) => {
      const author = await signUp(client);
      vi.spyOn(context.getBean(TagService), 'replace').mockRejectedValueOnce(new Error('The disk is full.'));
      onTestFinished(() => void vi.restoreAllMocks());
      const article = { title: 'Half', description: 'd', body: 'b', tagList: ['t'] };
      expect((await author.client.post('/api/articles', { article })).status).toBe(500);
      expect((await client.get('/api/articles/half')).status).toBe(404);
    });

    it('counts each fan once', async ({ client }) => {
      const [one, two] = [await signUp(client), await signUp(client)];
      const path = pathOf(await publish(one.client));
      const responses = await atOnce(8, (index) => (index % 2 ? one : two).client.post(`${path}/favorite`));
      for (const response of responses)
        expect(response).toMatchObject({ status: 200, body: { article: { favorited: true } } });
      expect((await client.get(path)).body).toMatchObject({ article: { favorited: false, favoritesCount: 2 } });
      for (const { body } of await atOnce(2, () => one.client.delete(`${path}/favorite`))) {
        expect(body).toMatchObject({ article: { favorited: false, favoritesCount: 1 } });
      }
    });

    it.skipIf(isBuilt()).for(['favorite', 'comments'])(
      'is not found if it is deleted during a POST to its %s',
      async (part, { client, context }) => {
        const author = await signUp(client);
        const article = await publish(author.client);
        const articles = context.getBean(ArticleRepository);
        const row = await articles.getBySlug(article.slug);
        await articles.deleteById(row.id);
        vi.spyOn(articles, 'getBySlug').mockResolvedValueOnce(row);
        onTestFinished(() => void vi.restoreAllMocks());
        expect(await author.client.post(`${pathOf(article)}/${part}`, { comment: { body: 'Late' } })).toMatchObject(
          refusal(404, 'article not found'),
        );
      },
    );
  });

  describe('a comment', () => {
    it('is listed before older ones, with its author as the viewer sees them', async ({ client }) => {
      const [one, two] = [await signUp(client), await signUp(client)];
      const path = `${pathOf(await publish(one.client))}/comments`;
      const first = await one.client.post<{ comment: Comment }>(path, { comment: { body: 'First' } });
      const second = await two.client.post<{ comment: Comment }>(path, { comment: { body: 'Second' } });
      expect([first.status, first.body.comment]).toEqual([
        200,
        { id: expect.any(Number), body: 'First', createdAt: TIME, updatedAt: TIME, author: profileOf(one) },
      ]);
      await two.client.post(`/api/profiles/${one.username}/follow`);
      expect((await client.get(path)).body).toEqual({ comments: [second.body.comment, first.body.comment] });
      expect((await two.client.get(path)).body).toMatchObject({
        comments: [{ author: profileOf(two) }, { author: profileOf(one, true) }],
      });
    });

    it('is deleted only by its author, and through its article', async ({ client }) => {
      const [writer, reader] = [await signUp(client), await signUp(client)];
      const path = `${pathOf(await publish(writer.client))}/comments`;
      const elsewhere = `${pathOf(await publish(reader.client))}/comments`;
      const { id } = (await reader.client.post<{ comment: Comment }>(path, { comment: { body: 'Hm' } })).body.comment;
      expect((await writer.client.delete(`${path}/${id}`)).status).toBe(403);
      expect((await reader.client.delete(`${elsewhere}/${id}`)).status).toBe(404);
      expect((await reader.client.delete(`${path}/${2 ** 40}`)).status).toBe(404);
      expect((await reader.client.delete(`${path}/first`)).status).toBe(422);
      expect((await reader.client.delete(`${path}/${id}`)).status).toBe(204);
      expect((await client.get(path)).body).toEqual({ comments: [] });
    });
  });
});
