import type { BeanFactory, Environment, VernalError } from '@vernal/core';
import { RequestMapping } from '@vernal/boot/http';
import { HttpExchange } from '@vernal/boot/http/support';
import { Controller } from '../annotations/controller.js';
import { isResolveFunction } from '../annotations/resolved-by.js';
import { beanClasses } from './bean-classes.js';
import { settleConflicts } from './conflicts.js';
import { mappingError } from './mapping-error.js';
import { readRoutes } from './read-routes.js';
import type { HandlerMethod, Route } from './route.js';

/** The routes of an application's controllers, read from their definitions without creating any of them. */
export class RequestMappingHandlerMapping {
  readonly #beanFactory: BeanFactory;
  readonly #environment: Environment;
  #reading: { routes: Route[]; faults: VernalError[] } | undefined;

  /** @internal */
  constructor(beanFactory: BeanFactory, environment: Environment) {
    this.#beanFactory = beanFactory;
    this.#environment = environment;
  }

  /** In the order of the controllers' beans, and of the methods in each. */
  get handlerMethods(): readonly HandlerMethod[] {
    return this.routes;
  }

  /** @internal */
  get routes(): readonly Route[] {
    return (this.#reading ??= this.#read()).routes;
  }

  /** @internal */
  get faults(): readonly VernalError[] {
    return (this.#reading ??= this.#read()).faults;
  }

  #read(): { routes: Route[]; faults: VernalError[] } {
    const faults: VernalError[] = [];
    const routes = beanClasses(this.#beanFactory).flatMap(({ beanName, beanType, metadata }) => {
      const methods = metadata.getAnnotatedMethods(RequestMapping);
      if (methods.length === 0) return [];
      if (metadata.findAnnotationAttributes(Controller)) {
        return methods.flatMap((method) => readRoutes({ beanName, beanType, method }, this.#environment, faults));
      }
      if (metadata.findAnnotationAttributes(HttpExchange)) return [];
      faults.push(
        mappingError(methods[0]!, `is mapped to requests, but ${beanType.name} is not a controller.`, {
          code: 'VERNAL_INVALID_MAPPING',
          fix: `put @RestController() on ${beanType.name}.`,
        }),
      );
      return [];
    });
    faults.push(...routes.flatMap((route) => this.#missingResolvers(route)));
    return { routes: settleConflicts(routes, faults), faults };
  }

  #missingResolvers({ method, resolved }: Route): VernalError[] {
    return resolved.flatMap(({ resolver, metadata }) => {
      if (isResolveFunction(resolver) || this.#beanFactory.getBeanNamesForType(resolver).length > 0) return [];
      const parameter = metadata.index + 1;
      return mappingError(method, `cannot be given its parameter ${parameter}: ${resolver.name} is not a bean.`, {
        code: 'VERNAL_INVALID_HANDLER_PARAMETER',
        facts: { parameter },
        fix: `put @Component() on ${resolver.name}, in a folder that is scanned, or add a @Bean() method for it.`,
      });
    });
  }
}
