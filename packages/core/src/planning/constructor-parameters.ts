import { memberRecord } from '../metadata/class-record.js';
import { recordedParameterTypes } from '../metadata/design-types.js';
import { parametersOf } from '../metadata/member-metadata.js';
import { forwardsArguments, isClassSyntax, requiredParameterCount } from '../metadata/source/signature.js';
import { type Class, superclassOf } from '../support/type.js';
import { InjectionPoint } from './injection-point.js';

/** The parameters of the constructor that a class has or inherits. */
export function constructorPoints(type: Class): InjectionPoint[] {
  const record = memberRecord(type, undefined, true);
  const types = recordedParameterTypes(type);
  if (types || record || requiredParameterCount(type) > 0) {
    return parametersOf(type, types, record).map(
      (parameter) => new InjectionPoint(type, undefined, parameter.index, parameter.type, parameter),
    );
  }
  const parent = superclassOf(type);
  const inherited = parent ? constructorPoints(parent) : [];
  if (inherited.length === 0 || !forwardsArguments(type)) return [];
  // The parameters of built-ins such as EventEmitter and Error are options, not dependencies.
  return isClassSyntax(inherited[0]!.owner) || inherited[0]!.recordedType ? inherited : [];
}
