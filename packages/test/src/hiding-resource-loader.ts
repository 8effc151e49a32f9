import { ResourceLoader } from '@vernal/core';

/** Acts as if some packages were not installed. It fools conditions, not `import`. */
export class HidingResourceLoader extends ResourceLoader {
  constructor(
    classpathRoot: string | undefined,
    private readonly hidden: readonly string[],
  ) {
    super(classpathRoot);
  }

  override resolveModule(specifier: string, fromFile?: string): string | undefined {
    const isHidden = this.hidden.some((name) => specifier === name || specifier.startsWith(`${name}/`));
    return isHidden ? undefined : super.resolveModule(specifier, fromFile);
  }
}
