import type { Authentication } from '../authentication/authentication.js';
import { AccessDeniedError, AuthenticationError } from '../authentication/errors.js';
import { type Access, permitAll } from './access.js';

/**
 * Throws, or rejects if the rule is asynchronous, unless the rule admits the caller.
 * @param subject What is guarded. Like the rule, it is in the error's message, and is not sent to the client.
 */
export function enforce(
  access: Access,
  caller: Authentication | undefined,
  args: readonly unknown[],
  subject: string,
): Promise<void> | undefined {
  if (access === permitAll) return undefined;
  const answer = caller !== undefined && access.test(caller, args);
  if (answer === true) return undefined;
  const refuse = (): never => {
    const error = caller ? new AccessDeniedError() : new AuthenticationError();
    throw error.amend({
      details: { At: subject, Rule: access.text, Authorities: caller && (caller.authorities.join(', ') || 'none') },
    });
  };
  return answer === false ? refuse() : Promise.resolve(answer).then((isGranted) => (isGranted ? undefined : refuse()));
}
