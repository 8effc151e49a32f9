import { locateDefinition, type NamedDefinition } from '../definitions/named-definition.js';
import { explainRecordedType } from '../metadata/design-types.js';
import { nearestMatch } from '../support/nearest-match.js';
import { isClass } from '../support/type.js';
import { VernalError, type VernalErrorOptions } from '../support/vernal-error.js';

/** The scopes that have been registered, by name. */
export type ScopeNames = Pick<ReadonlyMap<string, unknown>, 'has' | 'keys'>;

/** Throws if a definition could give no bean, whatever other beans there are. */
export function validateDefinition(bean: NamedDefinition, scopes: ScopeNames): void {
  const { definition, product, scope } = bean;
  if (product) {
    if (product.type) return;
    throw invalid(bean, 'is a FactoryBean that cannot tell the type of its product before other beans exist', {
      code: 'VERNAL_UNKNOWN_TYPE',
      fix: 'return a fixed type from getObjectType(), or set objectType on its definition.',
    });
  }
  if (bean.hasCustomScope && !scopes.has(scope)) {
    const nearest = nearestMatch(scope, ['singleton', 'prototype', ...scopes.keys()]);
    throw invalid(bean, `has the scope "${scope}", which is not registered`, {
      code: 'VERNAL_UNKNOWN_SCOPE',
      fix: nearest
        ? `did you mean "${nearest}"?`
        : 'add the starter that provides it, or call context.registerScope().',
    });
  }
  if (definition.factoryMethod && definition.isUntyped) {
    throw invalid(bean, 'does not say what type of bean it makes', {
      code: 'VERNAL_UNKNOWN_TYPE',
      details: { Why: explainRecordedType(definition.factoryMethod.returnType) },
      fix: 'name it, as in @Bean(Type), where Type is a class or a token(); or declare a class as the return type.',
    });
  }
  if (!isClass(definition.type) && !definition.factoryMethod && !definition.instanceSupplier) {
    throw invalid(bean, 'has no class to construct', {
      code: 'VERNAL_INVALID_DEFINITION',
      fix: 'give its definition a class or a supplier.',
    });
  }
}

function invalid(bean: NamedDefinition, problem: string, options: VernalErrorOptions): VernalError {
  return new VernalError(`${bean.label} ${problem}.`, {
    ...options,
    details: { ...options.details, At: locateDefinition(bean.definition) },
    facts: { beanName: bean.name },
  });
}
