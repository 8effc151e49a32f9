import {
  AdviceOrder,
  type AdvisedMethod,
  Advisor,
  Autowired,
  BeanFactory,
  Component,
  type MethodInterceptor,
  Order,
  Pointcut,
  Role,
  TransactionSynchronizer,
} from '@vernal/core';
import { CurrentAuthentication } from '../authentication/authentication.js';
import { type Access, allOf, authenticated, isPromiseLike, permitAll } from '../authorization/access.js';
import { enforce } from '../authorization/enforce.js';
import { PostAuthorize, PreAuthorize } from './annotations.js';
import { type MethodRules, rulesOf } from './method-rules.js';

/**
 * Asks a method's rules on each call, outside its cache and its transaction. It is inside `@Async()`, so that the refusal
 * of a call that nobody awaits is reported like any other failure of that call.
 */
@Component('vernal.methodSecurityAdvisor')
@Role('infrastructure')
@Order(AdviceOrder.SECURITY)
export class MethodSecurityAdvisor extends Advisor {
  readonly pointcut = Pointcut.annotatedWith(PreAuthorize)
    .or(Pointcut.annotatedWith(PostAuthorize))
    .and(Pointcut.where((method, type) => accessBefore(rulesOf(method, type)) !== permitAll));

  getInterceptor({ method, targetClass }: AdvisedMethod): MethodInterceptor {
    const rules = rulesOf(method, targetClass);
    const [before, after] = [accessBefore(rules), rules.after?.access];
    const subject = method.toString();
    return {
      invoke: (call) => {
        const caller = CurrentAuthentication.get();
        const pending = enforce(before, caller, call.args, subject);
        const result = pending ? pending.then(() => call.proceed()) : call.proceed();
        return after ? checked(result, (value) => enforce(after, caller, [value, ...call.args], subject)) : result;
      },
    };
  }
}

/** Asks `@PostAuthorize` inside the transaction as well, since a refusal from outside would come after the commit. */
@Component('vernal.postAuthorizeRollbackAdvisor')
@Role('infrastructure')
@Order(AdviceOrder.TRANSACTION + 1)
export class RollbackAdvisor extends Advisor {
  readonly pointcut = Pointcut.annotatedWith(PostAuthorize).and(
    Pointcut.where((method, type) => rulesOf(method, type).after !== undefined),
  );

  constructor(@Autowired(BeanFactory) private readonly beanFactory: BeanFactory) {
    super();
  }

  getInterceptor({ method, targetClass }: AdvisedMethod): MethodInterceptor {
    const { access } = rulesOf(method, targetClass).after!;
    const subject = method.toString();
    const check = async (args: readonly unknown[]): Promise<void> => {
      try {
        await enforce(access, CurrentAuthentication.peek(), args, subject);
      } catch (error) {
        // A cache may share the result between callers, but must learn that a refusal is this caller's alone.
        CurrentAuthentication.get();
        throw error;
      }
    };
    let transactions: TransactionSynchronizer[] | undefined;
    return {
      invoke: (call) => {
        const result = call.proceed();
        transactions ??= this.beanFactory.getBeanProvider(TransactionSynchronizer).getAll();
        const mayHaveWritten = isPromiseLike(result) && transactions.some((one) => one.isTransactionActive);
        return mayHaveWritten ? checked(result, (value) => check([value, ...call.args])) : result;
      },
    };
  }
}

/** An anonymous caller would fail `@PostAuthorize` whatever the result, so the method does not run for one. */
export function accessBefore({ before, after }: MethodRules): Access {
  return allOf(before?.access ?? permitAll, after && after.access !== permitAll ? authenticated : permitAll);
}

/** The result, once it has come and has passed the check. */
function checked(result: unknown, check: (value: unknown) => Promise<void> | undefined): unknown {
  if (isPromiseLike(result)) return Promise.resolve(result).then((value) => checked(value, check));
  return check(result)?.then(() => result) ?? result;
}
