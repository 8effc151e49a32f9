import { Delete, Insert, mapped, Mapper } from '@vernal/starter-data';

export interface Favorite {
  articleId: number;
  userId: number;
}

@Mapper()
export class FavoriteMapper {
  @Insert('insert into favorites (article_id, user_id) values (#{articleId}, #{userId}) on conflict do nothing')
  add(favorite: Favorite): Promise<number> {
    return mapped(favorite);
  }

  @Delete('delete from favorites where article_id = #{articleId} and user_id = #{userId}')
  remove(favorite: Favorite): Promise<number> {
    return mapped(favorite);
  }
}
