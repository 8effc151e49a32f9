import { type FastifyRequest, PathPattern, RequestMethod } from '@vernal/starter-web';
import { type Access, invalidRule, type Rule, toAccess } from './access.js';

/** Who may call some paths. */
export interface AuthorizationRule {
  /** Such as `/admin/**`, `/notes/{id}/files` or `/reports/*.csv`, without the context path. */
  readonly path: string | readonly string[];
  /** Every verb by default. GET covers HEAD. */
  readonly method?: RequestMethod | readonly RequestMethod[] | undefined;
  /** A function gets the authentication and the request, whose body has not been read. */
  readonly access: Rule<[request: FastifyRequest]>;
}

/** One pattern of an {@link AuthorizationRule}. */
export class PathRule {
  constructor(
    readonly pattern: PathPattern,
    readonly methods: readonly string[] | undefined,
    readonly access: Access,
  ) {}

  appliesTo(method: string): boolean {
    return !this.methods || this.methods.includes(method) || (method === 'HEAD' && this.methods.includes('GET'));
  }

  toString(): string {
    return `the rule for ${this.methods ? `${this.methods.join(', ')} ` : ''}${this.pattern.text}`;
  }
}

/**
 * A bean with rules for paths, of which the first that matches a request decides. Several such beans follow each other
 * in their `@Order`.
 * ```ts
 * new AuthorizationRules([{ path: '/assets/**', access: permitAll }, { path: '/actuator/**', access: hasRole('OPS') }]);
 * ```
 */
export class AuthorizationRules {
  /** @internal */
  readonly rules: readonly PathRule[];

  constructor(rules: readonly AuthorizationRule[]) {
    if (!Array.isArray(rules))
      throw invalidRule(
        'AuthorizationRules was not given a list.',
        "write new AuthorizationRules([{ path: '/admin/**', access: hasRole('ADMIN') }]).",
      );
    this.rules = rules.flatMap(parseRule);
  }
}

function parseRule({ path, method, access, ...others }: AuthorizationRule): PathRule[] {
  const texts = [path].flat();
  const subject = `The rule for ${texts.join(', ') || 'no path'}`;
  // A misspelt `method` would otherwise open every verb.
  const [unknown] = Object.keys(others);
  if (unknown !== undefined)
    throw invalidRule(`${subject} has the key "${unknown}".`, 'use only path, method and access.');
  if (texts.length === 0 || !texts.every((text) => typeof text === 'string' && text.startsWith('/')))
    throw invalidRule(`${subject} needs a path that starts with a slash.`, 'write a pattern such as /admin/**.');

  const methods = method === undefined ? undefined : [method].flat();
  const verbs: readonly string[] = Object.values(RequestMethod);
  if (methods && (methods.length === 0 || !methods.every((verb) => verbs.includes(verb))))
    throw invalidRule(`${subject} has the method ${JSON.stringify(method)}.`, `use any of ${verbs.join(', ')}.`);

  const parsed = toAccess(access, subject);
  return texts.map((text) => new PathRule(parsePattern(text), methods, parsed));
}

function parsePattern(text: string): PathPattern {
  try {
    return new PathPattern(text);
  } catch (cause) {
    throw invalidRule(
      `The rule for ${text} has no valid pattern: ${(cause as Error).message}.`,
      'write a pattern such as /admin/**, /notes/*/files or /reports/*.csv.',
    );
  }
}
