/** What applications inject. It is an abstract class, since an interface would not exist at run time. */
export abstract class __Type__Service {
  abstract greet(name: string): string;
}

export class Default__Type__Service extends __Type__Service {
  constructor(private readonly greeting: string) {
    super();
  }

  greet(name: string): string {
    return `${this.greeting}, ${name}!`;
  }
}
