import type { InspectedBean } from '@vernal/boot';
import type { Findings } from './findings.js';
import type { Source } from './sources.js';

/** A top-level class with `implements`. It ends on the line of its brace, or else at the first brace in the margin. */
const IMPLEMENTER = /^(?:export\s+)?(?:default\s+)?class\s+(\w+)[^{]*?\simplements\s([^{]+)(.*\}[ \t]*$|[^]*?^\})/gm;

/**
 * Warns of each bean that only `implements` a type by which beans are injected. The compiler erases that word, so the
 * bean is never injected as that type, and a starter's default does not step aside for it.
 */
export function unseenContracts(sources: readonly Source[], { inspection: { beans }, faults }: Findings): string[] {
  const ofType = (type: string): InspectedBean[] => beans.filter(({ types }) => types.includes(type));
  const missing = new Set(faults.flatMap(({ wanted }) => wanted));
  return sources.flatMap(({ file, code }) =>
    [...code.matchAll(IMPLEMENTER)].flatMap(({ 1: name = '', 2: contracts = '', 3: body = '', index }) => {
      const own = ofType(name);
      if (own.length === 0) return [];
      const isUnseen = (contract: string): boolean => {
        const others = ofType(contract);
        if (others.length === 0) return missing.has(contract);
        // It may be of that type after all, be handed out as one by a `@Bean` method, or wrap the one that is.
        const isLinked = others.some((other) =>
          own.some((bean) => bean === other || other.dependencies.includes(bean.name)),
        );
        return !isLinked && !new RegExp(`:\\s*${contract}\\b`).test(body);
      };
      const place = `${file}:${code.slice(0, index).split('\n').length}`;
      return (contracts.replace(/<[^]*>/, '').match(/\w+/g) ?? [])
        .filter(isUnseen)
        .map(
          (contract) =>
            `${name} (${place}) only implements ${contract}, which leaves no trace at run time, so it is no bean of that type. Write "extends ${contract}", or give its decorator { provides: [${contract}] }.`,
        );
    }),
  );
}
