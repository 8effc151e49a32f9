import type { BeanDefinition } from '../api/bean-definition.js';
import { type ExtensionPoint, extensionPointsWith } from '../api/extension-points.js';
import type { DefinitionRegistry } from '../definitions/definition-registry.js';
import type { NamedDefinition } from '../definitions/named-definition.js';
import { decoratedFileOf, fileOf } from '../metadata/class-files.js';
import { locate, saysImplements } from '../metadata/locate.js';
import { type Class, hierarchyOf, isAssignable, isClass, typeName } from '../support/type.js';
import { VernalError } from '../support/vernal-error.js';

/** The beans that have the methods of an extension point without being of its type, as `implements` leaves them. */
export function findUnextendedRoles(
  definitions: DefinitionRegistry,
  dependenciesOf: (bean: NamedDefinition) => readonly NamedDefinition[],
): VernalError[] {
  const errors: VernalError[] = [];
  for (const bean of definitions.ofType(Object)) {
    const { type, role } = bean.definition;
    if (!isClass(type) || role === 'infrastructure') continue;
    const missed = extensionPointsResembled(bean.definition, type).find((point) => {
      // Another bean may hand it out under that type, or wrap it.
      if (definitions.ofType(point.type).some((other) => dependenciesOf(other).includes(bean))) return false;
      return !point.ambiguous || declaresImplements(bean, type, point.type);
    });
    if (missed) errors.push(notExtended(bean, type, missed.type));
  }
  return errors;
}

/** Those with a method that the class has, unless it has that method as an extension point that it really is. */
function extensionPointsResembled({ provides }: BeanDefinition, type: Class): ExtensionPoint[] {
  const resembled: ExtensionPoint[] = [];
  for (const { prototype } of hierarchyOf(type)) {
    for (const method of Object.getOwnPropertyNames(prototype ?? {})) {
      const points = extensionPointsWith(method);
      if (points.length === 0) continue;
      const isOne = points.some((point) => [type, ...provides].some((declared) => isAssignable(declared, point.type)));
      if (!isOne) resembled.push(...points);
    }
  }
  // The most specific comes first, since that is what the class was meant to be.
  return resembled.sort((a, b) => hierarchyOf(b.type).length - hierarchyOf(a.type).length);
}

/** Reading a source takes time, so what is plainly a library's class is left alone. */
function declaresImplements(bean: NamedDefinition, type: Class, contract: Class): boolean {
  const file = bean.isClassBean ? fileOf(type) : decoratedFileOf(type);
  return file !== undefined && !file.includes('node_modules') && saysImplements(type, contract.name);
}

function notExtended(bean: NamedDefinition, type: Class, role: Class): VernalError {
  const name = typeName(type);
  return new VernalError(
    `${name} has the methods of ${role.name} but does not extend it, so they would never be called.`,
    {
      code: 'VERNAL_INVALID_DEFINITION',
      details: { Why: '"implements" leaves no trace in compiled code', At: locate(type) },
      facts: { beanName: bean.name, role: role.name },
      fix: `write "class ${name} extends ${role.name}". If it is not meant to be one, rename its method.`,
    },
  );
}
