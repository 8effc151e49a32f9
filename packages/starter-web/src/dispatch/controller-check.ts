import { type BeanFactory, ContextCheck, type VernalError } from '@vernal/core';
import { readExceptionHandlers } from '../errors/exception-handlers.js';
import type { RequestMappingHandlerMapping } from '../mapping/handler-mapping.js';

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
}
