import { GetMapping, RequestParam, RestController } from '@vernal/starter-web';
import { z } from 'zod';
import { Greeter } from './greeter.js';

@RestController()
export class GreetingController {
  constructor(private readonly greeter: Greeter) {}

  @GetMapping('/')
  greet(@RequestParam('name', z.string().default('world')) name: string): { message: string } {
    return { message: this.greeter.greet(name) };
  }
}
