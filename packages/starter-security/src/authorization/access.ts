import { type Awaitable, VernalError } from '@vernal/core';
import { type Authentication, ROLE_PREFIX } from '../authentication/authentication.js';

/** A rule of your own. It is never asked about an anonymous caller, and only `true` grants access. */
export type AccessFunction<Args extends unknown[] = never[]> = (
  authentication: Authentication,
  ...args: Args
) => Awaitable<boolean>;

/** Who may do something: a value such as `hasRole('ADMIN')`, or a function. */
export type Rule<Args extends unknown[] = never[]> = Access | AccessFunction<Args>;

/** An arrow function with at most one parameter. `length` would not count a rest parameter or one with a default. */
const TAKES_ONLY_THE_CALLER = /^(async\s*)?([\w$]+|\(\s*([\w$]*|\{[\w$\s,:]*\})\s*\))\s*=>/;

/** A rule as a value, which can be asked and can describe itself. Every rule but `permitAll` needs a known caller. */
export class Access {
  /** @internal */
  constructor(
    /** As it is written in code. */
    readonly text: string,
    /** @internal */
    readonly test: (caller: Authentication, args: readonly unknown[]) => Awaitable<boolean>,
    /** @internal */
    readonly traits: {
      readonly needsArguments?: boolean;
      readonly isAsync?: boolean;
      /** Alternatives, each of which lists the authorities that it is known to need. */
      readonly authorities?: readonly (readonly string[])[];
      /** For `allOf`, each of whose rules may be asked by itself. */
      readonly parts?: readonly Access[];
    } = {},
  ) {}
}

/** Anyone, with or without credentials. */
export const permitAll = new Access('permitAll', () => true);

/** Any known caller. */
export const authenticated = new Access('authenticated', () => true);

/** Nobody. */
export const denyAll = new Access('denyAll', () => false);

/** Callers with this authority, such as `SCOPE_orders:write`. */
export function hasAuthority(authority: string): Access {
  return needing(requireName('hasAuthority', authority), `hasAuthority('${authority}')`);
}

/** Callers with the authority `ROLE_` and this name. */
export function hasRole(role: string): Access {
  if (requireName('hasRole', role).startsWith(ROLE_PREFIX))
    throw invalidRule(
      `hasRole('${role}') adds ${ROLE_PREFIX} itself.`,
      `write hasRole('${role.slice(ROLE_PREFIX.length)}').`,
    );
  return needing(ROLE_PREFIX + role, `hasRole('${role}')`);
}

/** Callers whom at least one of the rules admits. They are asked in order. */
export function anyOf(...rules: Rule[]): Access {
  const all = toAccessList('anyOf', rules);
  if (all.includes(permitAll)) return permitAll;
  return new Access(`anyOf(${textOf(all)})`, (caller, args) => askUntil(true, all, caller, args), {
    ...sharedTraits(all),
    authorities: all.flatMap(authoritiesOf),
  });
}

/** Callers whom every one of the rules admits. They are asked in order. */
export function allOf(...rules: Rule[]): Access {
  const given = toAccessList('allOf', rules).flatMap((rule) => rule.traits.parts ?? rule);
  const parts = [...new Set(given)].filter((rule) => rule !== permitAll && rule !== authenticated);
  if (parts.length <= 1) return parts[0] ?? (given.includes(authenticated) ? authenticated : permitAll);
  return new Access(`allOf(${textOf(parts)})`, (caller, args) => askUntil(false, parts, caller, args), {
    ...sharedTraits(parts),
    authorities: parts
      .map(authoritiesOf)
      .reduce((left, right) => left.flatMap((some) => right.map((more) => [...new Set([...some, ...more])]))),
    parts,
  });
}

/** As much of a rule as can be asked before a method's arguments are known. Whoever fails this fails the rule. */
export function withoutArguments(access: Access): Access {
  if (!access.traits.needsArguments) return access;
  return allOf(authenticated, ...(access.traits.parts ?? []).filter(({ traits }) => !traits.needsArguments));
}

export function authoritiesOf(access: Access): readonly (readonly string[])[] {
  return access.traits.authorities ?? [[]];
}

/** @param owner What was given the rule, for an error. */
export function toAccess(rule: Rule, owner: string): Access {
  if (rule instanceof Access) return rule;
  if (
    typeof rule !== 'function' ||
    [hasRole, hasAuthority, anyOf, allOf].some((factory: unknown) => factory === rule)
  ) {
    throw invalidRule(
      `${owner} was given ${typeof rule === 'string' ? 'a text' : 'something'} that is not a rule.`,
      "give it a value such as hasRole('ADMIN'), with no quotes around it, or a function. Spring's expressions are not read.",
    );
  }
  const test: Access['test'] = (caller, args) => {
    const answer = rule(caller, ...(args as never[])) as unknown;
    return isPromiseLike(answer) ? Promise.resolve(answer).then((settled) => settled === true) : answer === true;
  };
  return new Access(`function${rule.name && rule.name !== 'access' ? ` ${rule.name}` : ''}`, test, {
    needsArguments: !TAKES_ONLY_THE_CALLER.test(rule.toString()),
    isAsync: Reflect.get(rule, Symbol.toStringTag) === 'AsyncFunction',
  });
}

export function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

export function invalidRule(summary: string, fix: string): VernalError {
  return new VernalError(summary, { code: 'VERNAL_INVALID_RULE', fix });
}

function needing(authority: string, text: string): Access {
  return new Access(text, (caller) => caller.hasAuthority(authority), { authorities: [[authority]] });
}

/** Gives `decisive` as soon as one rule does, and is synchronous for as long as the rules are. */
function askUntil(
  decisive: boolean,
  rules: readonly Access[],
  caller: Authentication,
  args: readonly unknown[],
): Awaitable<boolean> {
  for (const [index, rule] of rules.entries()) {
    const answer = rule.test(caller, args);
    if (answer === decisive) return decisive;
    if (answer instanceof Promise)
      return answer.then((settled) =>
        settled === decisive ? decisive : askUntil(decisive, rules.slice(index + 1), caller, args),
      );
  }
  return !decisive;
}

function sharedTraits(rules: readonly Access[]): Access['traits'] {
  return {
    needsArguments: rules.some(({ traits }) => traits.needsArguments),
    isAsync: rules.some(({ traits }) => traits.isAsync),
  };
}

function textOf(rules: readonly Access[]): string {
  return rules.map(({ text }) => text).join(', ');
}

function toAccessList(owner: string, rules: readonly Rule[]): Access[] {
  if (rules.length === 0)
    throw invalidRule(`${owner}() was given no rule.`, 'give it one, or write permitAll or denyAll.');
  return rules.map((rule) => toAccess(rule, `${owner}()`));
}

function requireName(owner: string, name: string): string {
  if (typeof name === 'string' && name !== '') return name;
  throw invalidRule(`${owner}() was given no name.`, `write ${owner}('ADMIN'). For one of several, use anyOf().`);
}
