import {
  type BeanFactory,
  BeanFactoryPostProcessor,
  nearestMatch,
  type Type,
  VernalError,
  WiringError,
} from '@vernal/core';
import { invalid } from '../invalid.js';

/** A bean, and what a test puts in its place. */
export interface BeanReplacement {
  readonly type: Type;
  readonly instance: NonNullable<unknown>;
  readonly name: string | undefined;
}

/**
 * Stands in for the application's one bean of a type, or its primary one, or the one with `name`. That bean is never
 * built. The instance is used as it is, with no injection, callbacks or advice, and needs only the members in use.
 * ```ts
 * SpringBootTest(App, { replace: [TestBean(Clock, { now: () => new Date(0) })] });
 * ```
 */
export function TestBean<T>(
  type: Type<T>,
  instance: NoInfer<Partial<T>>,
  options: { readonly name?: string } = {},
): BeanReplacement {
  if (typeof type?.name !== 'string' || instance === undefined || instance === null) {
    throw invalid('TestBean needs a class or token, and an instance.', 'write TestBean(Clock, new FixedClock()).');
  }
  return { type, instance, name: options.name };
}

/** Runs when every definition is known, so conditions have answered as they would in production. */
export class BeanReplacer extends BeanFactoryPostProcessor {
  constructor(private readonly replacements: readonly BeanReplacement[]) {
    super();
  }

  postProcessBeanFactory(beans: BeanFactory): void {
    const replaced = new Set<string>();
    const faults: VernalError[] = [];
    for (const replacement of this.replacements) {
      const name = findTarget(beans, replacement);
      if (name instanceof VernalError) faults.push(name);
      else if (replaced.has(name)) faults.push(invalid(`The test replaces "${name}" twice.`, 'remove one TestBean.'));
      else {
        replaced.add(name);
        beans.replaceBean(name, replacement.instance);
      }
    }
    WiringError.throwIfAny(faults);
  }
}

function findTarget(beans: BeanFactory, { type, name }: BeanReplacement): string | VernalError {
  const ofType = beans.getBeanNamesForType(type);
  const matches = ofType.filter((found) => name === undefined || [found, ...beans.getAliases(found)].includes(name));
  const chosen = matches.length > 1 ? matches.filter((found) => beans.getBeanDefinition(found).primary) : matches;
  if (chosen.length === 1) return chosen[0]!;

  const facts = { type, beanName: name, candidates: ofType };
  const details = { Beans: ofType.length > 0 ? ofType.join(', ') : undefined };
  if (matches.length > 1) {
    return new VernalError(`The test replaces ${type.name}, and ${matches.length} beans have that type.`, {
      code: 'VERNAL_TEST_BEAN_AMBIGUOUS',
      details,
      facts,
      fix: `say which, as in TestBean(${type.name}, instance, { name: '${matches[0]}' }).`,
    });
  }
  const namesake = beans.getBeanDefinitionNames().find((found) => beans.getType(found).name === type.name);
  if (ofType.length === 0 && namesake !== undefined) {
    return new VernalError(
      `The test replaces ${type.name}, and the bean "${namesake}" has another type of that name.`,
      {
        code: 'VERNAL_TEST_BEAN_UNMATCHED',
        facts,
        fix: `import ${type.name} from where the application does: its source, and not its build in dist/.`,
      },
    );
  }
  const nearest = name && nearestMatch(name, ofType);
  const wanted = name === undefined ? type.name : `the ${type.name} "${name}"`;
  return new VernalError(`The test replaces ${wanted}, and the application has no such bean.`, {
    code: 'VERNAL_TEST_BEAN_UNMATCHED',
    details,
    facts,
    fix: nearest
      ? `did you mean "${nearest}"?`
      : `ask "vernal why ${type.name}". To add a bean, pass a @Configuration() class: SpringBootTest([App, MoreBeans]).`,
  });
}
