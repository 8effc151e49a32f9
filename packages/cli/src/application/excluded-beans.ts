import type { ApplicationCheck, SkippedBean } from '@vernal/boot';
import type { KnownConditionReason } from '@vernal/boot/tooling';
import type { Class } from '@vernal/core';
import type { Vernal } from '../project/import-vernal.js';

/**
 * The beans that excluded auto-configurations would define. An excluded file is never imported, so this knows only of
 * classes that were loaded anyway: those named in `exclude`, and those that share a file with an entry in use.
 */
export async function excludedBeans(vernal: Vernal, { context, report }: ApplicationCheck): Promise<SkippedBean[]> {
  const excluded = report.entries.filter(({ status }) => status === 'excluded');
  if (excluded.length === 0) return [];
  const factories = vernal.boot.SpringFactoriesLoader.of(context.resourceLoader).getEntries('EnableAutoConfiguration');
  const loaded = new Set(report.entries.filter(({ type }) => type).map(({ name }) => name));
  const loadedFiles = new Set(factories.filter(({ id }) => loaded.has(id)).map(({ file }) => file));

  const beans: SkippedBean[] = [];
  for (const { name, type, outcomes } of excluded) {
    const entry = factories.find(({ id, file }) => id === name && loadedFiles.has(file));
    const known = type ?? (entry && (await context.resourceLoader.importModule(entry.file))[entry.exportName]);
    if (typeof known !== 'function') continue;
    const { by } = outcomes[0]!.reasons![0] as Extract<KnownConditionReason, { kind: 'exclusion' }>;
    const reason = `${known.name} is excluded by ${by}`;
    beans.push(...declaredBeans(vernal, known as Class).map((bean) => ({ ...bean, configuration: name, reason })));
  }
  return beans;
}

function declaredBeans({ core }: Vernal, configuration: Class): Omit<SkippedBean, 'configuration' | 'reason'>[] {
  return core.AnnotationMetadata.introspect(configuration)
    .getAnnotatedMethods(core.Bean)
    .map((method) => {
      const {
        name = String(method.methodName),
        type = method.returnType,
        provides = [],
      } = method.getAnnotationAttributes(core.Bean)!;
      const [first, ...aliases] = [name].flat();
      const types = [type ?? [], provides]
        .flat()
        .map((each) => core.resolveDeferred(each, () => method.toString()).name);
      return { name: first!, aliases, types, declaredBy: method.toString() };
    });
}
