import {
  type DeferredImportEntry,
  DeferredImportGroup,
  type DeferredImportSelector,
  type ImportSelector,
} from '../api/import-roles.js';
import type { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import type { ImportCandidate } from '../metadata/markers/configuration.js';
import { orderOf, sortByOrder } from '../metadata/markers/order.js';
import { append } from '../support/collections.js';
import type { Class } from '../support/type.js';
import { VernalError } from '../support/vernal-error.js';
import type { ImportScope } from './import-processor.js';
import { instantiateStrategy, runStrategy, type StrategyContext } from './strategies.js';

/** A deferred selector, with the place where it was met. */
export interface DeferredImport {
  readonly selector: DeferredImportSelector;
  readonly scope: ImportScope;
}

/** Runs deferred selectors in order, each group at the place of its first member, and yields what to import. */
export async function* selectDeferred(
  deferred: readonly DeferredImport[],
  context: StrategyContext,
): AsyncGenerator<{ candidate: ImportCandidate; scope: ImportScope }> {
  const groups = new Map<Class<DeferredImportGroup> | DeferredImport, DeferredImport[]>();
  for (const member of sortByOrder(deferred, ({ selector }) => orderOf(selector))) {
    const key = member.selector.getImportGroup?.() ?? member;
    append(groups, key, member);
  }

  for (const [key, members] of groups) {
    const group = typeof key === 'function' ? instantiateStrategy(key, context) : new SingleSelectorGroup();
    for (const { selector, scope } of members) {
      const { metadata } = scope.configuration;
      await runStrategy(selector, metadata, () => group.process(metadata, selector));
    }
    const excludes = members.flatMap(({ scope }) => scope.excludes);
    for (const { metadata, importClass } of await runStrategy(group, undefined, () => group.selectImports())) {
      const member = members.findLast(({ scope }) => scope.configuration.metadata.type === metadata?.type);
      if (!member) {
        throw new VernalError(`${group.constructor.name} chose an import for a class that it was not given.`, {
          code: 'VERNAL_INVALID_DEFINITION',
          fix: 'give each entry the metadata that process() received.',
        });
      }
      yield { candidate: importClass, scope: { ...member.scope, importer: metadata, excludes } };
    }
  }
}

class SingleSelectorGroup extends DeferredImportGroup {
  #entries: DeferredImportEntry[] = [];

  async process(metadata: AnnotationMetadata, selector: DeferredImportSelector): Promise<void> {
    this.#entries = (await select(selector, metadata)).map((importClass) => ({ metadata, importClass }));
  }

  selectImports(): DeferredImportEntry[] {
    return this.#entries;
  }
}

export async function select(
  selector: ImportSelector,
  importer: AnnotationMetadata,
): Promise<readonly ImportCandidate[]> {
  const selected = await runStrategy(selector, importer, () => selector.selectImports(importer));
  if (Array.isArray(selected)) return selected as ImportCandidate[];
  throw new VernalError(`${selector.constructor.name}.selectImports() did not return an array.`, {
    code: 'VERNAL_INVALID_DEFINITION',
    fix: 'return an array of classes or ids, and [] to import nothing.',
  });
}
