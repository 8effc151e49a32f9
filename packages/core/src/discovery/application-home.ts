import { packageOf } from '../environment/resources/packages.js';
import { ResourceLoader } from '../environment/resources/resource-loader.js';
import { decoratedFileOf } from '../metadata/class-files.js';
import type { Class } from '../support/type.js';

/** Where an application's files are. Unless a resource loader was given, that is the package of its first class. */
export class ApplicationHome {
  readonly #given: ResourceLoader | undefined;
  #derived: ResourceLoader | undefined;
  #mainClass: Class | undefined;

  constructor(resourceLoader: ResourceLoader | undefined) {
    this.#given = resourceLoader;
  }

  get mainFile(): string | undefined {
    return this.#mainClass && decoratedFileOf(this.#mainClass);
  }

  get resourceLoader(): ResourceLoader {
    return this.#given ?? (this.#derived ??= new ResourceLoader(this.#packageFolder));
  }

  /** Only the first class that is offered counts. */
  offerMainClass(type: Class | undefined): void {
    if (this.#mainClass || !type) return;
    this.#mainClass = type;
    this.#derived = undefined;
  }

  get #packageFolder(): string | undefined {
    const { mainFile } = this;
    return mainFile === undefined ? undefined : packageOf(mainFile)?.folder;
  }
}
