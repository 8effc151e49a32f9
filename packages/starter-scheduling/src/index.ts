export { EnableScheduling, TaskSchedulingAutoConfiguration } from './configuration/enable-scheduling.js';
export { type LockClaim, LockProvider } from './locks/lock-provider.js';
export { type ScheduledTask, ScheduledTaskHolder, type TaskExecution } from './schedule/scheduled-task.js';
export { Scheduled, type ScheduledOptions } from './schedule/scheduled.js';
