import { Service } from '@vernal/core';
import { NotFoundError, RejectedError } from '../api/errors.js';
import { type User, UserRepository } from '../users/user-repository.js';
import { FollowMapper } from './follow-mapper.js';
import { type Profile, toProfile } from './profile.js';

@Service()
export class ProfileService {
  constructor(
    private readonly users: UserRepository,
    private readonly follows: FollowMapper,
  ) {}

  async get(username: string, viewer: User | undefined): Promise<Profile> {
    const user = await this.userNamed(username);
    const follow = viewer && (await this.follows.find({ followerId: viewer.id, followedId: user.id }));
    return toProfile({ ...user, following: follow !== undefined });
  }

  async follow(username: string, follower: User): Promise<Profile> {
    const user = await this.userNamed(username);
    if (user.id === follower.id) throw new RejectedError(["you can't follow yourself"]);
    await this.follows.add({ followerId: follower.id, followedId: user.id });
    return toProfile({ ...user, following: true });
  }

  async unfollow(username: string, follower: User): Promise<Profile> {
    const user = await this.userNamed(username);
    await this.follows.remove({ followerId: follower.id, followedId: user.id });
    return toProfile({ ...user, following: false });
  }

  private async userNamed(username: string): Promise<User> {
    const user = await this.users.findOneByUsername(username);
    if (!user) throw new NotFoundError('profile');
    return user;
  }
}
