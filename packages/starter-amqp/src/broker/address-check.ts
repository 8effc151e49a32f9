import { Component, ContextCheck, Environment, Role, VernalError } from '@vernal/core';
import { readAddresses } from '../connection/addresses.js';
import { RabbitProperties } from '../connection/rabbit-properties.js';

/** Refuses a malformed address before anything is opened. */
@Component('vernal.rabbitAddressCheck')
@Role('infrastructure')
export class AddressCheck extends ContextCheck {
  constructor(private readonly environment: Environment) {
    super();
  }

  check(): VernalError[] {
    try {
      readAddresses(new RabbitProperties(this.environment));
      return [];
    } catch (error) {
      if (!(error instanceof VernalError)) throw error;
      // Boot reports the properties that do not bind.
      return error.code === 'VERNAL_AMQP_INVALID_ADDRESS' ? [error] : [];
    }
  }
}
