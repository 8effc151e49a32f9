import { LoginAttempts, PermitAll } from '@vernal/starter-security';
import {
  ApiResponse,
  type FastifyRequest,
  GetMapping,
  Operation,
  PostMapping,
  PutMapping,
  Req,
  RequestBody,
  ResponseStatus,
  RestController,
  Tag,
} from '@vernal/starter-web';
import type { z } from 'zod';
import { ErrorResponse } from '../api/error-advice.js';
import { UnauthorizedError } from '../api/errors.js';
import { CurrentUser } from '../auth/current-user.js';
import { IgnoresBadToken } from '../auth/token-provider.js';
import { SignInRequest, SignUpRequest, UpdateUserRequest, UserResponse } from './user-schemas.js';
import { type SignedInUser, UserService } from './user-service.js';

@RestController('/api')
@Tag('Users')
export class UserController {
  constructor(
    private readonly users: UserService,
    private readonly attempts: LoginAttempts,
  ) {}

  @PostMapping('/users', { response: UserResponse })
  @ResponseStatus(201)
  @PermitAll()
  @IgnoresBadToken()
  @Operation({ summary: 'Sign up' })
  async signUp(@RequestBody(SignUpRequest) { user }: z.infer<typeof SignUpRequest>) {
    return { user: await this.users.signUp(user) };
  }

  @PostMapping('/users/login', { response: UserResponse })
  @PermitAll()
  @IgnoresBadToken()
  @Operation({ summary: 'Sign in' })
  @ApiResponse(401, 'A wrong email or password', ErrorResponse)
  @ApiResponse(429, 'Too many failed attempts', ErrorResponse)
  async signIn(
    @RequestBody(SignInRequest) { user: credentials }: z.infer<typeof SignInRequest>,
    @Req() request: FastifyRequest,
  ) {
    const user = await this.attempts.attempt(request, credentials.email, () => this.users.signIn(credentials));
    if (!user) throw new UnauthorizedError('email or password is invalid');
    return { user };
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
