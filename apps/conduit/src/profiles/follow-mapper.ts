import { Delete, Insert, mapped, Mapper, SelectOne } from '@vernal/starter-data';

export interface Follow {
  followerId: number;
  followedId: number;
}

@Mapper()
export class FollowMapper {
  @Insert('insert into follows (follower_id, followed_id) values (#{followerId}, #{followedId}) on conflict do nothing')
  add(follow: Follow): Promise<number> {
    return mapped(follow);
  }

  @Delete('delete from follows where follower_id = #{followerId} and followed_id = #{followedId}')
  remove(follow: Follow): Promise<number> {
    return mapped(follow);
  }

  @SelectOne('select 1 from follows where follower_id = #{followerId} and followed_id = #{followedId}')
  find(follow: Follow): Promise<object | undefined> {
    return mapped(follow);
  }
}
