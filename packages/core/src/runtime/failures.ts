import { locateDefinition, type RegisteredBean } from '../definitions/named-definition.js';
import { messageOf, VernalError } from '../support/vernal-error.js';
import { joinPath } from '../planning/explain.js';
import { Creation } from './creation.js';

/** For a caller that cannot wait: the instance that `obtain` gave, if it is one. */
export function expectReady(obtained: unknown): unknown {
  if (!(obtained instanceof Creation)) return obtained;
  const { bean } = obtained;
  throw new VernalError(`${bean.label} is made asynchronously, and is not ready.`, {
    code: 'VERNAL_ASYNC_BEAN',
    details: { At: locateDefinition(bean.definition) },
    facts: { beanName: bean.name },
    fix: 'use getBeanAsync() or getObjectAsync(), or take the bean as a parameter, which waits for it.',
  });
}

/** @param path Ends with the bean that was being made. */
export function explainFailure(
  path: readonly RegisteredBean[],
  cause: unknown,
  thrower = "the bean's constructor, @Bean method or init callback",
): VernalError {
  if (cause instanceof VernalError) return cause;
  const bean = path.at(-1)!;
  return new VernalError(`${bean.label} could not be created: ${messageOf(cause)}`, {
    code: 'VERNAL_BEAN_CREATION',
    details: {
      Path: path.length > 1 ? joinPath(path.map((step) => step.label)) : undefined,
      At: locateDefinition(bean.definition),
    },
    facts: { beanName: bean.name, path: path.map((step) => step.name) },
    fix: `mend the cause, which ${thrower} threw.`,
    cause,
  });
}
