import type { RecordedTypes } from '../metadata/class-record.js';
import { explainRecordedType, identifiesBean, recordedParameterTypes } from '../metadata/design-types.js';
import { memberRecord } from '../metadata/member-metadata.js';
import type { Container } from '../context/container.js';
import { setProperty } from '../api/factory-bean.js';
import { locateDefinition, type RegisteredBean } from '../definitions/named-definition.js';
import { nearestMatch } from '../support/nearest-match.js';
import { VernalError } from '../support/vernal-error.js';
import { eventTypesOf } from '../api/listeners.js';
import { type ClassTraits, NO_TRAITS, type Requirement, traitsOf, traitsOfProduct } from './class-traits.js';
import { constructorPoints } from './constructor-parameters.js';
import { InjectionPoint } from './injection-point.js';
import { locate } from '../metadata/locate.js';
import { type Class, isClass, typeName } from '../support/type.js';
import { definitionSite } from './explain.js';
import { ABSENT, type Fault, Stage } from './dependency-resolver.js';
import { plainParameterTypes } from './wire-plain-classes.js';
import { bareWiring, type MemberWiring, type Wiring } from './plan.js';

/** Resolves the dependencies of a bean from the definitions alone. What is wrong goes into `faults`. */
export function wire(container: Container, bean: RegisteredBean, faults: Fault[]): Wiring {
  const { plainClass } = bean;
  const types = plainClass ? plainParameterTypes(plainClass) : bareParameterTypes(bean);
  const needs = types && soleCandidates(container, bean, types);
  const wiring = needs ? bareWiring(needs) : wireArguments(container, bean, faults);
  if (plainClass || bean.product) return wiring;
  const { type } = bean.definition;
  wireMembers(container, bean, wiring, typeof type === 'function' ? type : undefined, faults);
  return wiring;
}

/** The types that a bean's constructor takes, if they are all that decides its arguments. */
function bareParameterTypes({ definition, product }: RegisteredBean): RecordedTypes | undefined {
  const { type, scope } = definition;
  if (definition.factoryMethod || definition.instanceSupplier || product || typeof type !== 'function')
    return undefined;
  if (definition.dependsOn.length > 0 || definition.constructorArguments.length > 0) return undefined;
  if ((scope !== 'singleton' && scope !== 'prototype') || memberRecord(type, undefined, true)) return undefined;
  return recordedParameterTypes(type);
}

/** The common case without the general machinery: each type has exactly one bean. */
function soleCandidates(
  { store }: Container,
  bean: RegisteredBean,
  types: RecordedTypes,
): RegisteredBean[] | undefined {
  const needs = store.onlyOfEach(types);
  if (needs === undefined) return undefined;
  for (let index = 0; index < needs.length; index++) {
    const need = needs[index]!;
    if (need === bean) return undefined;
    if (need.plainClass === undefined && !(need.definition.autowireCandidate && identifiesBean(types[index])))
      return undefined;
  }
  return needs;
}

function wireArguments(container: Container, bean: RegisteredBean, faults: Fault[]): Wiring {
  const stage = new Stage(container, bean, faults);
  const { definition, product } = bean;
  const { type, factoryMethod, factoryBeanName, constructorArguments, instanceSupplier } = definition;
  const problem = definitionProblem(container, bean);
  if (problem) stage.fault(() => problem);
  if (product) {
    stage.need(product.factory);
    const traits = stage.attempt(() => traitsOfProduct(bean), NO_TRAITS);
    wireFeatures(container, bean, stage, traits);
    return bareWiring(stage.needs);
  }

  for (const name of definition.dependsOn) stage.reference(name, definitionSite(bean, '@DependsOn'));
  let receiver;
  let points: InjectionPoint[] = [];
  if (factoryMethod && !instanceSupplier) {
    const { declaringClass, methodName, parameters } = factoryMethod;
    receiver =
      factoryBeanName === undefined
        ? () => declaringClass
        : stage.reference(factoryBeanName, definitionSite(bean, 'its configuration class'));
    points = parameters.map(
      (parameter) => new InjectionPoint(declaringClass, methodName, parameter.index, parameter.type, parameter),
    );
  } else if (!instanceSupplier && isClass(type)) {
    points = constructorPoints(type);
  }
  const args = [
    ...constructorArguments.map((value, index) =>
      stage.definedValue(value, definitionSite(bean, `constructor argument ${index + 1}`)),
    ),
    ...points.slice(constructorArguments.length).map((point) => stage.point(point)),
  ];
  return { needs: stage.needs, args, receiver, members: undefined, later: stage.later };
}

function definitionProblem({ scopes }: Container, bean: RegisteredBean): VernalError | undefined {
  const { definition, product, label } = bean;
  const { scope, type, factoryMethod } = definition;
  const problem = (code: string, summary: string, fix: string, why?: string): VernalError =>
    new VernalError(summary, {
      code,
      fix,
      details: { Why: why, At: locateDefinition(definition) },
      facts: { beanName: bean.name },
    });

  if (product) {
    if (product.type) return undefined;
    return problem(
      'VERNAL_UNKNOWN_TYPE',
      `${label} is a FactoryBean that cannot tell the type of its product before other beans exist.`,
      'return a fixed type from getObjectType(), or set objectType on its definition.',
    );
  }
  if (scope !== 'singleton' && scope !== 'prototype' && !scopes.has(scope)) {
    const nearest = nearestMatch(scope, ['singleton', 'prototype', ...scopes.keys()]);
    return problem(
      'VERNAL_UNKNOWN_SCOPE',
      `${label} has the scope "${scope}", which is not registered.`,
      nearest ? `did you mean "${nearest}"?` : 'add the starter that provides it, or call context.registerScope().',
    );
  }
  if (factoryMethod && definition.isUntyped) {
    return problem(
      'VERNAL_UNKNOWN_TYPE',
      `${label} does not say what type of bean it makes.`,
      'name it, as in @Bean(Type), where Type is a class or a token(); or declare a class as the return type.',
      explainRecordedType(factoryMethod.returnType),
    );
  }
  if (isClass(type) || factoryMethod || definition.instanceSupplier) return undefined;
  return problem('VERNAL_INVALID_DEFINITION', `${label} has no class to construct.`, 'give its definition a supplier.');
}

/** Resolves what `type` needs after construction, and records it in `wiring`. */
export function wireMembers(
  container: Container,
  bean: RegisteredBean,
  wiring: Wiring,
  type: Class | undefined,
  faults: Fault[],
): void {
  let traits = NO_TRAITS;
  try {
    if (type) traits = traitsOf(type);
  } catch (error) {
    if (!(error instanceof VernalError)) throw error;
    new Stage(container, bean, faults).fault(() => error);
  }
  wiring.members = undefined;
  if (traits !== NO_TRAITS || bean.definition.hasPropertyValues)
    wireTraits(container, bean, wiring, { type, traits }, faults);
}

function wireTraits(
  container: Container,
  bean: RegisteredBean,
  wiring: Wiring,
  { type, traits }: Pick<MemberWiring, 'type' | 'traits'>,
  faults: Fault[],
): void {
  const { definition } = bean;
  const stage = new Stage(container, bean, faults);
  const injections: MemberWiring['injections'][number][] = [];
  wireFeatures(container, bean, stage, traits);
  for (const { name, isMethod, isOptional, points } of traits.injected) {
    if (typeof name === 'string' && definition.hasPropertyValues && definition.propertyValues.has(name)) continue;
    const values = points.map((point) => stage.point(point));
    // An optional bean that is missing leaves a field's default in place, and skips a setter.
    if (values.includes(ABSENT) && (isOptional || values.every((value) => value === ABSENT))) continue;
    injections.push((instance, instances) => {
      const args = values.map((value) => value(instances));
      if (isMethod) Reflect.apply(Reflect.get(instance, name) as Function, instance, args);
      else (instance as Record<string | symbol, unknown>)[name] = args[0];
    });
  }
  for (const [name, value] of definition.hasPropertyValues ? definition.propertyValues : []) {
    const assemble = stage.definedValue(value, definitionSite(bean, `property ${name}`));
    injections.push((instance, instances) => setProperty(instance, name, assemble(instances)));
  }
  wiring.members = { type, traits, needs: stage.needs, injections };
  if (stage.later.length > 0) wiring.later = [...wiring.later, ...stage.later];
}

function wireFeatures(container: Container, bean: RegisteredBean, stage: Stage, traits: ClassTraits): void {
  for (const requirement of traits.requirements) wireRequirement(container, bean, stage, requirement);
  for (const method of traits.listeners) stage.attempt(() => eventTypesOf(method), []);
}

function wireRequirement(
  { store }: Container,
  bean: RegisteredBean,
  stage: Stage,
  { annotation, owner, member }: Requirement,
): void {
  const { type, fix } = annotation.requires!();
  const providers = store.ofType(type);
  for (const provider of providers) if (provider !== bean && !stage.needs.includes(provider)) stage.need(provider);
  if (providers.length > 0) return;
  const place = member === undefined ? typeName(owner) : `${typeName(owner)}.${String(member)}()`;
  stage.fault(
    () =>
      new VernalError(
        `${place} has @${annotation.annotationName}(), but that feature is not enabled, so it would have no effect.`,
        {
          code: 'VERNAL_FEATURE_NOT_ENABLED',
          details: { At: locate(owner, member) },
          facts: { annotation: annotation.annotationName, beanName: bean.name },
          fix,
        },
      ),
  );
}
