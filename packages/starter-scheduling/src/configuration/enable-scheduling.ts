import { AutoConfiguration, EnableConfigurationProperties } from '@vernal/boot';
import { defineAnnotation, Import } from '@vernal/core';
import { TaskScheduler } from '../run/task-scheduler.js';
import { ScheduleCheck } from '../schedule/schedule-check.js';
import { LockRegistrar } from './lock-registrar.js';
import { TaskSchedulingProperties } from '../run/scheduling-properties.js';

/** Makes `@Scheduled()` work. Under boot, installing the starter does this. */
export const EnableScheduling = defineAnnotation('EnableScheduling', {
  targets: ['class'],
  meta: () => [
    EnableConfigurationProperties(TaskSchedulingProperties),
    Import(TaskScheduler, ScheduleCheck, LockRegistrar),
  ],
});

/** Enables scheduling. */
@AutoConfiguration()
@EnableScheduling()
export class TaskSchedulingAutoConfiguration {}
