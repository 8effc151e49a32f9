import {
  ApiResponse,
  GetMapping,
  Operation,
  PostMapping,
  PutMapping,
  RequestBody,
  ResponseStatus,
  RestController,
  Tag,
} from '@vernal/starter-web';
import type { z } from 'zod';
import { ErrorResponse } from '../api/error-advice.js';
import { CurrentUser } from '../auth/current-user.js';
import { SignInRequest, SignUpRequest, UpdateUserRequest, UserResponse } from './user-schemas.js';
import { type SignedInUser, UserService } from './user-service.js';

@RestController('/api')
@Tag('Users')
export class UserController {
  constructor(private readonly users: UserService) {}

  @PostMapping('/users', { response: UserResponse })
  @ResponseStatus(201)
  @Operation({ summary: 'Sign up' })
  async signUp(@RequestBody(SignUpRequest) { user }: z.infer<typeof SignUpRequest>) {
    return { user: await this.users.signUp(user) };
  }

  @PostMapping('/users/login', { response: UserResponse })
  @Operation({ summary: 'Sign in' })
  @ApiResponse(401, 'A wrong email or password', ErrorResponse)
  async signIn(@RequestBody(SignInRequest) { user }: z.infer<typeof SignInRequest>) {
    return { user: await this.users.signIn(user) };
  }

  @GetMapping('/user', { response: UserResponse })
  @Operation({ summary: 'Read your account' })
  getUser(@CurrentUser() user: SignedInUser) {
    return { user };
  }

  @PutMapping('/user', { response: UserResponse })
  @Operation({ summary: 'Change your account' })
  async updateUser(
    @CurrentUser() user: SignedInUser,
    @RequestBody(UpdateUserRequest) { user: changes }: z.infer<typeof UpdateUserRequest>,
  ) {
    return { user: await this.users.update(user, changes) };
  }
}
