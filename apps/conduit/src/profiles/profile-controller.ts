import { PermitAll } from '@vernal/starter-security';
import {
  DeleteMapping,
  GetMapping,
  Operation,
  PathVariable,
  PostMapping,
  RestController,
  Tag,
} from '@vernal/starter-web';
import { Text } from '../api/text.js';
import { CurrentUser } from '../auth/current-user.js';
import type { User } from '../users/user-repository.js';
import { ProfileService } from './profile-service.js';
import { ProfileResponse } from './profile.js';

@RestController('/api/profiles/{username}')
@Tag('Profiles')
export class ProfileController {
  constructor(private readonly profiles: ProfileService) {}

  @GetMapping('', { response: ProfileResponse })
  @PermitAll()
  @Operation({ summary: 'Read a profile' })
  async getProfile(@PathVariable('username', Text) username: string, @CurrentUser() viewer?: User) {
    return { profile: await this.profiles.get(username, viewer) };
  }

  @PostMapping('/follow', { response: ProfileResponse })
  @Operation({ summary: 'Follow someone' })
  async follow(@PathVariable('username', Text) username: string, @CurrentUser() user: User) {
    return { profile: await this.profiles.follow(username, user) };
  }

  @DeleteMapping('/follow', { response: ProfileResponse })
  @Operation({ summary: 'Stop following someone' })
  async unfollow(@PathVariable('username', Text) username: string, @CurrentUser() user: User) {
    return { profile: await this.profiles.unfollow(username, user) };
  }
}
