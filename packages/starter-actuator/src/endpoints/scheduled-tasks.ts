import { maskSecrets } from '@vernal/boot';
import type { Environment } from '@vernal/core';
import type { ScheduledTask, ScheduledTaskHolder, TaskExecution } from '@vernal/starter-scheduling';
import { Endpoint, type EndpointResponse } from './endpoint.js';

export class ScheduledTasksEndpoint extends Endpoint {
  readonly id = 'scheduledtasks';

  constructor(
    private readonly holders: readonly ScheduledTaskHolder[],
    private readonly environment: Environment,
  ) {
    super();
  }

  read(): EndpointResponse {
    const body: Record<ReturnType<typeof kindOf>, object[]> = { cron: [], fixedDelay: [], fixedRate: [], custom: [] };
    for (const task of this.holders.flatMap((holder) => holder.getScheduledTasks())) {
      const { target, cron, zone, fixedDelay, fixedRate, initialDelay = 0, lock, nextExecution, lastExecution } = task;
      body[kindOf(task)].push({
        runnable: { target },
        ...(cron === undefined ? { initialDelay, interval: fixedDelay ?? fixedRate } : { expression: cron, zone }),
        lock,
        nextExecution: nextExecution && { time: nextExecution },
        lastExecution: lastExecution && this.#describe(lastExecution),
      });
    }
    return { body };
  }

  #describe({ time, status, error }: TaskExecution): object {
    if (status !== 'ERROR') return { time, status };
    const [type, message] = error instanceof Error ? [error.name, error.message] : [typeof error, String(error)];
    return { time, status, exception: { type, message: maskSecrets(message, this.environment) } };
  }
}

function kindOf(task: ScheduledTask): 'cron' | 'fixedDelay' | 'fixedRate' | 'custom' {
  return (['cron', 'fixedDelay', 'fixedRate'] as const).find((kind) => task[kind] !== undefined) ?? 'custom';
}
