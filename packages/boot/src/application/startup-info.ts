import type { ApplicationContext, Logger } from '@vernal/core';
import { selectionsOf } from '../autoconfigure/selection.js';

/** The few lines of a normal start. */
export class StartupInfo {
  readonly #name: string;

  constructor(
    private readonly context: ApplicationContext,
    private readonly logger: Logger,
    className: string,
  ) {
    this.#name = context.environment.getProperty('spring.application.name', className);
  }

  starting(): void {
    const { activeProfiles } = this.context.environment;
    const profiles =
      activeProfiles.length > 0
        ? `the ${plural('profile', activeProfiles)} ${activeProfiles.join(', ')}`
        : 'no active profile';
    this.logger.info(
      `Starting ${this.#name} with ${profiles}, on Node.js ${process.versions.node} as process ${process.pid}`,
    );
  }

  starters(): void {
    const applied = selectionsOf(this.context)
      .flatMap(({ selected }) => selected)
      .filter(({ type }) => this.context.getBeanNamesForType(type!).length > 0);
    const names = [...new Set(applied.map(({ source }) => source))].sort();
    if (names.length > 0) this.logger.info(`Applied the ${plural('starter', names)} ${names.join(', ')}`);
  }

  started(milliseconds: number): void {
    this.logger.info(
      `Started ${this.#name} in ${Math.round(milliseconds)} ms (process running for ${Math.round(performance.now())} ms)`,
    );
  }
}

function plural(noun: string, items: readonly unknown[]): string {
  return items.length === 1 ? noun : `${noun}s`;
}
