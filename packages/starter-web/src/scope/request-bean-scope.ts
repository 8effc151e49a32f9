import { type BeanFactory, BeanFactoryPostProcessor, BeanScope, RequestContext } from '@vernal/core';
import { WebRequestContext } from './web-request.js';

/** The scope named `request`. */
class RequestBeanScope extends BeanScope {
  get(name: string, create: () => unknown): unknown {
    const { beans } = WebRequestContext.require(name);
    if (!beans.has(name)) beans.set(name, create());
    return beans.get(name);
  }

  remove(name: string): void {
    (RequestContext.current as WebRequestContext | undefined)?.beans.delete(name);
  }

  registerDestructionCallback(_name: string, callback: () => Promise<void>): void {
    (RequestContext.current as WebRequestContext).onClose(callback);
  }
}

export class RequestScopeRegistrar extends BeanFactoryPostProcessor {
  postProcessBeanFactory(beanFactory: BeanFactory): void {
    beanFactory.registerScope('request', new RequestBeanScope());
  }
}
