import { z } from 'zod';
import { FilledText, Text } from '../api/text.js';
import { Profile } from '../profiles/profile.js';

// An editor's empty tag field arrives as one empty tag.
const TagList = z
  .array(Text.trim().max(100))
  .max(100)
  .transform((tags) => tags.filter((tag) => tag !== ''));

const NewArticle = z
  .object({ title: FilledText, description: FilledText, body: FilledText, tagList: TagList.optional() })
  .meta({ id: 'NewArticle' });
export type NewArticle = z.infer<typeof NewArticle>;

const ArticleChanges = NewArticle.partial().meta({ id: 'ArticleChanges' });
export type ArticleChanges = z.infer<typeof ArticleChanges>;

export const CreateArticleRequest = z.object({ article: NewArticle });
export const UpdateArticleRequest = z.object({ article: ArticleChanges });

export const Paging = z.object({
  offset: z.int().min(0).default(0).describe('How many articles to skip.'),
  limit: z.int().min(1).default(20).describe('The most articles to give.'),
});
export type Paging = z.infer<typeof Paging>;

export const ArticleSearch = Paging.extend({
  tag: Text.optional().describe('Only articles with this tag.'),
  author: Text.optional().describe('Only articles by the user of this name.'),
  favorited: Text.optional().describe('Only favorites of the user of this name.'),
});
export type ArticleSearch = z.infer<typeof ArticleSearch>;

const ArticleSummary = z
  .object({
    slug: z.string(),
    title: z.string(),
    description: z.string(),
    tagList: z.array(z.string()),
    createdAt: z.date(),
    updatedAt: z.date(),
    favorited: z.boolean(),
    favoritesCount: z.int(),
    author: Profile,
  })
  .meta({ id: 'ArticleSummary' });
export type ArticleSummary = z.infer<typeof ArticleSummary>;

const Article = ArticleSummary.extend({ body: z.string() }).meta({ id: 'Article' });
export type Article = z.infer<typeof Article>;

export const ArticleResponse = z.object({ article: Article });

export const ArticlePage = z.object({
  articles: z.array(ArticleSummary),
  articlesCount: z.int().describe('How many articles match, on all pages.'),
});
export type ArticlePage = z.infer<typeof ArticlePage>;
