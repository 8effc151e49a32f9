import { defineAnnotation } from '@vernal/core';
import { Authentication, AuthenticationPrincipal, CurrentAuthentication } from '@vernal/starter-security';
import { ApiResponse, ResolvedBy } from '@vernal/starter-web';
import { ErrorResponse } from '../api/error-advice.js';
import type { SignedInUser } from '../users/user-service.js';

export class UserAuthentication extends Authentication {
  // Private, so that logging an authentication shows neither the token nor the password's hash.
  readonly #user: SignedInUser;

  constructor(user: SignedInUser) {
    super({ name: String(user.id) });
    this.#user = user;
  }

  static currentUser(): SignedInUser | undefined {
    const authentication = CurrentAuthentication.get();
    return authentication instanceof UserAuthentication ? authentication.#user : undefined;
  }
}

/** Gives a controller the caller's account, or `undefined` for a guest on a route with `@PermitAll()`. */
export const CurrentUser = defineAnnotation('CurrentUser', {
  targets: ['parameter'],
  meta: () => [
    ResolvedBy(() => UserAuthentication.currentUser()),
    AuthenticationPrincipal(),
    ApiResponse(401, 'No valid token', ErrorResponse),
  ],
});
