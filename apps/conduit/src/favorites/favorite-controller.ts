import { DeleteMapping, Operation, PathVariable, PostMapping, RestController, Tag } from '@vernal/starter-web';
import { Text } from '../api/text.js';
import { ArticleResponse } from '../articles/article-schemas.js';
import { CurrentUser } from '../auth/current-user.js';
import type { User } from '../users/user-repository.js';
import { FavoriteService } from './favorite-service.js';

@RestController('/api/articles/{slug}/favorite')
@Tag('Favorites')
export class FavoriteController {
  constructor(private readonly favorites: FavoriteService) {}

  @PostMapping('', { response: ArticleResponse })
  @Operation({ summary: 'Add an article to your favorites' })
  async favorite(@PathVariable('slug', Text) slug: string, @CurrentUser() user: User) {
    return { article: await this.favorites.add(slug, user) };
  }

  @DeleteMapping('', { response: ArticleResponse })
  @Operation({ summary: 'Take an article out of your favorites' })
  async unfavorite(@PathVariable('slug', Text) slug: string, @CurrentUser() user: User) {
    return { article: await this.favorites.remove(slug, user) };
  }
}
