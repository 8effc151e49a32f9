import { type BeanFactory, ContextCheck, type VernalError } from '@vernal/core';
import { readExceptionHandlers } from '../errors/exception-handlers.js';
import type { RequestMappingHandlerMapping } from '../mapping/handler-mapping.js';
import { resetFields } from '../schemas/patch-of.js';

/** Reports the faults of routes and exception handlers along with those of the wiring, before a port is opened. */
export class ControllerCheck extends ContextCheck {
  constructor(private readonly mapping: RequestMappingHandlerMapping) {
    super();
  }

  check(beanFactory: BeanFactory): VernalError[] {
    const faults = [...this.mapping.faults];
    readExceptionHandlers(beanFactory, faults);
    return faults;
  }

  override getWarnings(): string[] {
    const patches = this.mapping.routes.filter((route) => !route.isForAnyMethod && route.httpMethods.includes('PATCH'));
    const warnings = patches.flatMap(({ method, bound }) => {
      const fields = bound.filter(({ source }) => source === 'body').flatMap(({ schema }) => resetFields(schema));
      if (fields.length === 0) return [];
      return (
        `${method.toString()} takes a PATCH body that fills in defaults, so a request that leaves out ` +
        `${[...new Set(fields)].join(' or ')} would reset it. Make its schema with patchOf(schema) instead of schema.partial().`
      );
    });
    return [...new Set(warnings)];
  }
}
