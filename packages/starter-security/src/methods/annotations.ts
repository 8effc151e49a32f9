import {
  AdviceMode,
  AdviceModeImportSelector,
  type AnnotationRequirement,
  defineAnnotation,
  Import,
  type ImportCandidate,
} from '@vernal/core';
import { ResolvedBy } from '@vernal/starter-web';
import { CurrentAuthentication } from '../authentication/authentication.js';
import { permitAll, type Rule, toAccess } from '../authorization/access.js';
import { MethodSecurityAdvisor, RollbackAdvisor } from './advisors.js';
import { FunctionFieldCheck } from './function-field-check.js';
import { MethodSecurityCheck } from './method-security-check.js';

/** Makes `@PreAuthorize` and `@PostAuthorize` work. Under boot, installing the starter does this. */
export const EnableMethodSecurity = defineAnnotation<{ readonly mode: AdviceMode }>('EnableMethodSecurity', {
  targets: ['class'],
  defaults: { mode: AdviceMode.PROXY },
  meta: () => [Import(MethodSecuritySelector)],
});

class MethodSecuritySelector extends AdviceModeImportSelector {
  protected readonly annotation = EnableMethodSecurity;

  protected selectImportsForMode(): ImportCandidate[] {
    return [MethodSecurityAdvisor, RollbackAdvisor, MethodSecurityCheck, FunctionFieldCheck];
  }
}

function methodSecurity(): AnnotationRequirement {
  return { type: MethodSecurityAdvisor, fix: 'add @EnableMethodSecurity() to a configuration class.' };
}

/**
 * Lets a method run only for callers whom the rule admits. On a class it covers every method that has no rule of its own.
 * A function gets the authentication and then the method's arguments:
 * ```ts
 * @PreAuthorize(anyOf(hasRole('ADMIN'), (user, owner: string) => user.name === owner))
 * ```
 */
export const PreAuthorize = defineAnnotation('PreAuthorize', {
  targets: ['class', 'method'],
  attributes: (rule: Rule) => ({ access: toAccess(rule, '@PreAuthorize') }),
  requires: methodSecurity,
});

/**
 * Gives a method's result only to callers whom the rule admits. A refusal rolls back the method's transaction.
 * A function gets the authentication, the result and then the arguments:
 * ```ts
 * @PostAuthorize((user, order: Order) => order.owner === user.name)
 * ```
 */
export const PostAuthorize = defineAnnotation('PostAuthorize', {
  targets: ['class', 'method'],
  attributes: (rule: Rule) => ({ access: toAccess(rule, '@PostAuthorize') }),
  requires: methodSecurity,
});

/** Opens a route to anyone, and frees a method from the rules of its class. */
export const PermitAll = defineAnnotation('PermitAll', {
  targets: ['class', 'method'],
  meta: () => [PreAuthorize(permitAll)],
});

/** Gives a controller's method the caller's `Authentication`, or `undefined` for an anonymous caller of an open route. */
export const AuthenticationPrincipal = defineAnnotation('AuthenticationPrincipal', {
  targets: ['parameter'],
  meta: () => [ResolvedBy(() => CurrentAuthentication.get())],
});
