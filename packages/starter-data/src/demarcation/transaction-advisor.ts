import {
  AdviceOrder,
  type AdvisedMethod,
  Advisor,
  AnnotationMetadata,
  Autowired,
  BeanFactory,
  type Class,
  Component,
  ContextCheck,
  type MethodInterceptor,
  type MethodMetadata,
  Order,
  Pointcut,
  Role,
  VernalError,
} from '@vernal/core';
import { faultsOf } from '../faults.js';
import { type AnyKysely, DataSource } from '../source/data-source.js';
import { TransactionDefinition } from '../transactions/definition.js';
import { TransactionManager } from '../transactions/transaction-manager.js';
import { storeBeanName } from './store-bean.js';
import { Transactional } from './transactional.js';

const NEVER_A_PROMISE: readonly unknown[] = [String, Number, Boolean, BigInt, Array, Date];

@Component('vernal.transactionAdvisor')
@Role('infrastructure')
@Order(AdviceOrder.TRANSACTION)
export class TransactionAdvisor extends Advisor {
  readonly pointcut = Pointcut.annotatedWith(Transactional);
  /** Whether any bean so far has a transactional method. */
  isInUse = false;

  constructor(@Autowired(BeanFactory) private readonly beanFactory: BeanFactory) {
    super();
  }

  getInterceptor({ method, targetClass }: AdvisedMethod): MethodInterceptor {
    const { definition, beanName } = readTransactional(method, targetClass, this.beanFactory);
    const store = this.beanFactory.getBean<AnyKysely | TransactionManager>(beanName);
    const { transactions } = store instanceof TransactionManager ? store : DataSource.of(store);
    this.isInUse = true;
    if (!method.isAsync) {
      // A class's annotation also covers its parsers and formatters, whose callers expect to catch what they throw.
      const mayBeHelper = !method.findAnnotationAttributes(Transactional);
      return { invoke: (call) => transactions.run(definition, () => call.proceed(), mayBeHelper) };
    }
    const rejecting = (call: () => unknown): unknown => {
      try {
        return call();
      } catch (error) {
        return Promise.reject(error);
      }
    };
    return { invoke: (call) => rejecting(() => transactions.run(definition, () => rejecting(() => call.proceed()))) };
  }
}

/** Finds the faults of every `@Transactional()` with no database. */
@Component('vernal.transactionalCheck')
@Role('infrastructure')
export class TransactionalCheck extends ContextCheck {
  check(beanFactory: BeanFactory): VernalError[] {
    return beanFactory.getBeanDefinitionNames().flatMap((name) => {
      const type = beanFactory.getType(name);
      if (typeof type !== 'function') return [];
      const metadata = AnnotationMetadata.introspect(type);
      const methods = metadata.findAnnotationAttributes(Transactional)
        ? metadata.getMethods()
        : metadata.getAnnotatedMethods(Transactional);
      return faultsOf(methods, (method) => readTransactional(method, type, beanFactory));
    });
  }
}

/** A method's own annotation takes the place of its class's; the two are not merged. */
function readTransactional(
  method: MethodMetadata,
  type: Class,
  beanFactory: BeanFactory,
): { definition: TransactionDefinition; beanName: string } {
  const own = method.findAnnotationAttributes(Transactional);
  const { dataSource, transactionManager, ...options } =
    own ?? AnnotationMetadata.introspect(type).findAnnotationAttributes(Transactional)!;
  const name = `${type.name}.${String(method.methodName)}()`;
  const definition = new TransactionDefinition(name, options);
  const refuse = (fault: string, fix: string): VernalError =>
    new VernalError(`${name} is @Transactional(), and ${fault}.`, {
      code: 'VERNAL_INVALID_TRANSACTIONAL',
      details: { At: method.location },
      fix,
    });
  const body = Reflect.get(type.prototype as object, method.methodName) as object | undefined;
  if (
    Object.prototype.toString.call(body) === '[object AsyncGeneratorFunction]' &&
    definition.propagation !== 'SUPPORTS'
  ) {
    throw refuse(
      'a generator runs after its call has returned',
      'give it the propagation SUPPORTS, and iterate inside a transactional method.',
    );
  }
  if (own && NEVER_A_PROMISE.includes(method.returnType))
    throw refuse('returns before any query could finish', 'make it async.');
  return {
    definition,
    beanName: storeBeanName(beanFactory, { dataSource, transactionManager }, own ? name : type.name),
  };
}
