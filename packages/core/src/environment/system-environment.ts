import { EnumerablePropertySource, type PropertyOrigin } from './property-source.js';

/** Environment variables, where `MAIL_HOST` also answers for `mail.host`. */
export class SystemEnvironmentPropertySource extends EnumerablePropertySource {
  constructor(private readonly variables: Readonly<Record<string, string | undefined>> = process.env) {
    super('systemEnvironment');
  }

  get propertyNames(): readonly string[] {
    return Object.keys(this.variables);
  }

  getProperty(key: string): string | undefined {
    const variable = this.#variableFor(key);
    return variable === undefined ? undefined : this.variables[variable];
  }

  override getOrigin(key: string): PropertyOrigin {
    return super.getOrigin(this.#variableFor(key) ?? key);
  }

  #variableFor(key: string): string | undefined {
    const underscored = key.replace(/[.-]/g, '_');
    return [key, underscored, underscored.toUpperCase()].find((name) => Object.hasOwn(this.variables, name));
  }
}
