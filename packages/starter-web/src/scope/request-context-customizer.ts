import { AutoConfiguration } from '@vernal/boot';
import {
  AnnotationMetadata,
  type BeanDescription,
  type BeanFactory,
  ContextValue,
  Logger,
  Ordered,
  type Type,
} from '@vernal/core';
import type { FastifyInstance } from 'fastify';
import { onCompletion } from '../exchange/completion.js';
import type { ServerProperties } from '../server/server-properties.js';
import { FastifyCustomizer } from '../server/web-server.js';
import { WebRequest, WebRequestContext } from './web-request.js';

/** Gives each request a context, but only in an application that uses one, because it slows every promise. */
export class RequestContextCustomizer extends FastifyCustomizer {
  override readonly everyPort = true;

  constructor(
    private readonly mode: ServerProperties['requestContext'],
    private readonly beanFactory: BeanFactory,
  ) {
    super();
  }

  getOrder(): number {
    return Ordered.HIGHEST_PRECEDENCE;
  }

  customize(app: FastifyInstance): void {
    const beans = this.beanFactory.describeBeans();
    const isScoped = usesRequestScope(beans);
    const isNeeded = isScoped || ContextValue.isInUse;
    if (!(isNeeded || this.mode === 'always' || (this.mode === 'auto' && injectsLogger(beans)))) return;
    app.addHook('onRequest', (_request, reply, done) => {
      const context = new WebRequestContext(reply);
      if (!isScoped) return context.run(done);
      context.run(() => {
        onCompletion(reply, () => context.close());
        done();
      });
    });
  }
}

function usesRequestScope(beans: readonly BeanDescription[]): boolean {
  const builtIn = beans.find(({ type }) => type === WebRequest)?.name ?? '';
  return beans.some(
    ({ name, definition, dependencies, lazyDependencies }) =>
      (definition.scope === 'request' && name !== builtIn) ||
      dependencies.includes(builtIn) ||
      lazyDependencies.includes(builtIn),
  );
}

/** Vernal's own starters do not count: they log little during a request, and every application has them. */
function injectsLogger(beans: readonly BeanDescription[]): boolean {
  const loggers = beans.filter(({ type }) => isLogger(type)).map(({ name }) => name);
  const vernals = beans
    .filter(({ name, type }) => name.startsWith('@vernal/') && isAutoConfiguration(type))
    .map(({ type }) => type);
  return beans
    .filter(
      ({ builtIns, dependencies }) => builtIns.includes(Logger) || loggers.some((name) => dependencies.includes(name)),
    )
    .some(
      ({ definition, type, origin }) =>
        definition.role !== 'infrastructure' && ![type, ...origin.chain].some((one) => vernals.includes(one)),
    );
}

function isLogger(type: Type): boolean {
  return type === Logger || (typeof type === 'function' && type.prototype instanceof Logger);
}

function isAutoConfiguration(type: Type): boolean {
  return typeof type === 'function' && AnnotationMetadata.introspect(type).isAnnotated(AutoConfiguration);
}
