import type { InspectedAnswer, InspectedBean } from '@vernal/boot';

/** One thing that a condition found, on which advice can be given. */
export type Fact =
  | { readonly kind: 'property'; readonly key: string }
  | { readonly kind: 'no package' | 'no profile' | 'skipped importer'; readonly name: string }
  | NoBean;

export interface NoBean {
  readonly kind: 'no bean';
  readonly by: 'type' | 'name';
  readonly name: string;
}

/** The only place that knows how conditions word their answers. test/why-advice.test.ts holds them to it. */
const WORDINGS: readonly (readonly [RegExp, (name: string) => Fact])[] = [
  [/^there is no bean of type (.+)/, (name) => ({ kind: 'no bean', by: 'type', name })],
  [/^there is no bean named "(.+)"/, (name) => ({ kind: 'no bean', by: 'name', name })],
  [/^the profile "([^"!&|() ]+)".* does not hold/, (name) => ({ kind: 'no profile', name })],
  // A path, a "#import" and one of Node's own modules cannot be installed.
  [/^((?:@[\w.-]+\/)?\w[\w.-]*)(?:[/#]\S*)? is not installed$/, (name) => ({ kind: 'no package', name })],
  [/^(\S+) is /, (key) => ({ kind: 'property', key })],
];

/** The facts in an answer. They come from its words, which nested conditions pass on and those of starters share. */
export function factsOf({ condition, message }: Pick<InspectedAnswer, 'condition' | 'message'>): Fact[] {
  if (condition === 'Import') return [{ kind: 'skipped importer', name: message.split(',', 1)[0]! }];
  return message.split(' and ').flatMap((clause) => {
    const [pattern, fact] = WORDINGS.find(([wording]) => wording.test(clause)) ?? [];
    return pattern && fact ? fact(pattern.exec(clause)![1]!) : [];
  });
}

export function isSoughtBy({ by, name }: NoBean, bean: Pick<InspectedBean, 'name' | 'aliases' | 'types'>): boolean {
  return (by === 'type' ? bean.types : [bean.name, ...bean.aliases]).includes(name);
}
