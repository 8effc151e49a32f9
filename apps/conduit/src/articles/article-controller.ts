import { PermitAll } from '@vernal/starter-security';
import {
  DeleteMapping,
  GetMapping,
  Operation,
  PathVariable,
  PostMapping,
  PutMapping,
  RequestBody,
  RequestParam,
  ResponseStatus,
  RestController,
  Tag,
} from '@vernal/starter-web';
import type { z } from 'zod';
import { Text } from '../api/text.js';
import { CurrentUser } from '../auth/current-user.js';
import { IgnoresBadToken } from '../auth/token-provider.js';
import type { User } from '../users/user-repository.js';
import { ArticleQueries } from './article-queries.js';
import {
  ArticlePage,
  ArticleResponse,
  ArticleSearch,
  CreateArticleRequest,
  Paging,
  UpdateArticleRequest,
} from './article-schemas.js';
import { ArticleService } from './article-service.js';

@RestController('/api/articles')
@Tag('Articles')
export class ArticleController {
  constructor(
    private readonly articles: ArticleService,
    private readonly queries: ArticleQueries,
  ) {}

  @GetMapping('', { response: ArticlePage })
  @PermitAll()
  @Operation({ summary: 'List articles, the newest first' })
  listArticles(@RequestParam(ArticleSearch) search: ArticleSearch, @CurrentUser() viewer?: User) {
    return this.queries.list(search, viewer);
  }

  @GetMapping('/feed', { response: ArticlePage })
  @Operation({ summary: 'List the articles of those you follow' })
  feed(@RequestParam(Paging) paging: Paging, @CurrentUser() user: User) {
    return this.queries.list({ ...paging, followedBy: user }, user);
  }

  // RealWorld has no 401 for this route, so that a link to an article opens even with a stale token.
  @GetMapping('/{slug}', { response: ArticleResponse })
  @PermitAll()
  @IgnoresBadToken()
  @Operation({ summary: 'Read an article' })
  async getArticle(@PathVariable('slug', Text) slug: string, @CurrentUser() viewer?: User) {
    return { article: await this.queries.get(slug, viewer) };
  }

  @PostMapping('', { response: ArticleResponse })
  @ResponseStatus(201)
  @Operation({ summary: 'Publish an article' })
  async createArticle(
    @RequestBody(CreateArticleRequest) { article }: z.infer<typeof CreateArticleRequest>,
    @CurrentUser() user: User,
  ) {
    return { article: await this.articles.create(article, user) };
  }

  @PutMapping('/{slug}', { response: ArticleResponse })
  @Operation({ summary: 'Change your article' })
  async updateArticle(
    @PathVariable('slug', Text) slug: string,
    @RequestBody(UpdateArticleRequest) { article }: z.infer<typeof UpdateArticleRequest>,
    @CurrentUser() user: User,
  ) {
    return { article: await this.articles.update(slug, article, user) };
  }

  @DeleteMapping('/{slug}')
  @ResponseStatus(204)
  @Operation({ summary: 'Delete your article' })
  deleteArticle(@PathVariable('slug', Text) slug: string, @CurrentUser() user: User) {
    return this.articles.delete(slug, user);
  }
}
