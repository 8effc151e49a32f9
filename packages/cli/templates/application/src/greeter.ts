import { ConfigurationProperties } from '@vernal/boot';
import { Service } from '@vernal/core';
import { z } from 'zod';

export class GreetingProperties extends ConfigurationProperties(
  'greeting',
  z.object({ salutation: z.string().min(1).describe('The word that a greeting starts with.') }),
) {}

@Service()
export class Greeter {
  constructor(private readonly properties: GreetingProperties) {}

  greet(name: string): string {
    return `${this.properties.salutation}, ${name}!`;
  }
}
