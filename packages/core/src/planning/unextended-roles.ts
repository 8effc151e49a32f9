import { type ExtensionPoint, extensionPointsWith } from '../api/extension-points.js';
import type { DefinitionRegistry } from '../definitions/definition-registry.js';
import type { NamedDefinition } from '../definitions/named-definition.js';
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
    const { type, provides } = bean.definition;
    if (!isClass(type)) continue;
    const missed = extensionPointsResembling(type).find(({ type: role, ambiguous }) => {
      if ([type, ...provides].some((declared) => isAssignable(declared, role))) return false;
      // Another bean may hand it out under that type, or wrap it.
      if (definitions.ofType(role).some((other) => dependenciesOf(other).includes(bean))) return false;
      return !ambiguous || hierarchyOf(type).some((declared) => saysImplements(declared, role.name));
    });
    if (missed) errors.push(notExtended(bean, type, missed.type));
  }
  return errors;
}

/** The most specific come first, since those are what the class was meant to be. */
function extensionPointsResembling(type: Class): ExtensionPoint[] {
  const points: ExtensionPoint[] = [];
  for (const { prototype } of hierarchyOf(type)) {
    for (const name of Object.getOwnPropertyNames(prototype ?? {})) points.push(...extensionPointsWith(name));
  }
  return points.sort((a, b) => hierarchyOf(b.type).length - hierarchyOf(a.type).length);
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
