import { CommandLineRunner } from '@vernal/boot';
import { Component, Logger } from '@vernal/core';
import { Greeter } from './greeter.js';

@Component()
export class GreetingRunner extends CommandLineRunner {
  constructor(
    private readonly greeter: Greeter,
    private readonly logger: Logger,
  ) {
    super();
  }

  run(): void {
    this.logger.info(this.greeter.greet('world'));
  }
}
