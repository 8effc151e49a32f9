/** One run of a job in this process. */
export interface TaskExecution {
  /** When it began. */
  readonly time: Date;
  readonly status: 'STARTED' | 'SUCCESS' | 'ERROR';
  readonly error?: unknown;
}

/** One `@Scheduled()` annotation as it stands now. Times are in milliseconds. */
export interface ScheduledTask {
  /** `Class.method` */
  readonly target: string;
  readonly beanName: string;
  readonly cron: string | undefined;
  readonly zone: string | undefined;
  readonly fixedRate: number | undefined;
  readonly fixedDelay: number | undefined;
  readonly initialDelay: number | undefined;
  readonly lock: string | undefined;
  /** Absent during a run, and when there will be no other. */
  readonly nextExecution: Date | undefined;
  readonly lastExecution: TaskExecution | undefined;
}

/** The bean that lists the scheduled tasks, for monitoring. */
export abstract class ScheduledTaskHolder {
  abstract getScheduledTasks(): ScheduledTask[];
}
