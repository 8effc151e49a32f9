/**
 * A bean that sees every later bean around its init callbacks. Either method may be async, and may return another
 * object to take the bean's place; `undefined` keeps the bean.
 */
export abstract class BeanPostProcessor {
  postProcessBeforeInitialization?(bean: unknown, beanName: string): unknown;
  postProcessAfterInitialization?(bean: unknown, beanName: string): unknown;
}
