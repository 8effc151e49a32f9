import {
  type AdvisedMethod,
  AnnotatedMethodCheck,
  type BeanFactory,
  Component,
  findAnnotatedMethods,
  Role,
} from '@vernal/core';
import { invalidSchedule, readSchedules } from './read-schedules.js';
import { Scheduled } from './scheduled.js';

/** Finds the faults of every `@Scheduled()` before anything is opened. */
@Component('vernal.scheduleCheck')
@Role('infrastructure')
export class ScheduleCheck extends AnnotatedMethodCheck {
  protected readonly annotations = [Scheduled];
  readonly #lockHolders = new Map<string, AdvisedMethod>();

  protected checkMethod(found: AdvisedMethod, beanFactory: BeanFactory): void {
    for (const { attributes } of readSchedules(found, beanFactory)) {
      const { lock } = attributes;
      if (lock === undefined) continue;
      const holder = this.#lockHolders.get(lock) ?? found;
      this.#lockHolders.set(lock, holder);
      if (holder === found) continue;
      throw invalidSchedule(
        found.method,
        `the lock "${lock}" belongs to ${holder.method.toString()} of the bean "${holder.beanName}", and one would take the other's ticks`,
        'give each job a lock of its own.',
      );
    }
  }
}

/** The first method that runs under a lock. Faulty ones are left to the check. */
export function findLockedJob(beanFactory: BeanFactory): AdvisedMethod | undefined {
  return findAnnotatedMethods(beanFactory, Scheduled).find((found) => {
    if (found.method.getAllAnnotationAttributes(Scheduled).every(({ lock }) => lock === undefined)) return false;
    try {
      return readSchedules(found, beanFactory).some(({ attributes }) => attributes.lock !== undefined);
    } catch {
      return false;
    }
  });
}
