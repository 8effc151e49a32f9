import {
  AnnotationConfigApplicationContext,
  Bean,
  BeanDefinitionBuilder,
  Autowired,
  Component,
  Condition,
  Conditional,
  Configuration,
  ConfigurationCondition,
  DeferredImportSelector,
  defineAnnotation,
  DependsOn,
  Environment,
  Import,
  ImportBeanDefinitionRegistrar,
  ImportSelector,
  Lazy,
  MapPropertySource,
  Order,
  Primary,
  Profile,
} from '@vernal/core';

class A {}
class SubA extends A {}
class B {}
class C {}
const TYPES = { A, SubA, B, C };

const CATEGORIES = {
  VERNAL_CIRCULAR_IMPORT: 'circular-import',
  VERNAL_NO_SUCH_BEAN: 'no-such-bean',
  VERNAL_NO_UNIQUE_BEAN: 'no-unique-bean',
  VERNAL_BEAN_CYCLE: 'circular-dependency',
};

const beanCondition =
  (wanted) =>
  ({ type, name }) =>
    Conditional(
      class extends ConfigurationCondition {
        getConfigurationPhase = () => 'REGISTER_BEAN';
        matches = ({ beanFactory }) =>
          (type ? beanFactory.getBeanNamesForType(type).length > 0 : beanFactory.containsBean(name)) === wanted;
      },
    );

const OWN_CONDITIONS = {
  property: (key) =>
    Conditional(
      class extends Condition {
        matches = ({ environment }) => environment.getProperty(key) === 'true';
      },
    ),
  onBean: beanCondition(true),
  onMissingBean: beanCondition(false),
};

/** Builds a case from the public API and starts it. Gives what happened, in the shape of the case's `expected`. */
export async function runCase({ profiles, properties, roots, nodes }, conditions = OWN_CONDITIONS) {
  const seen = { created: [], injected: {}, calls: [], importers: {} };
  const types = {};
  for (const node of nodes) types[node.name] = declare(node, types, seen);
  for (const node of nodes) if (node.kind !== 'annotation') decorate(node, types, conditions);

  const environment = new Environment([new MapPropertySource('case', properties)]);
  environment.setActiveProfiles(...profiles);
  await using context = new AnnotationConfigApplicationContext({ environment });
  context.register(...roots.map((name) => types[name]));
  try {
    await context.refresh();
  } catch (error) {
    return { errors: (error.errors ?? [error]).map((fault) => CATEGORIES[fault.code] ?? fault) };
  }

  const { created, injected, calls, importers } = structuredClone(seen);
  const result = { definitions: [], suppliers: {}, created, injected, calls, importAware: {} };
  for (const name of context.getBeanDefinitionNames()) {
    const node = nodes.find((candidate) => types[candidate.name] === context.getType(name));
    result.definitions.push(node?.name ?? name);
    if (!node) result.suppliers[name] = context.getBean(name).supplier;
    if (node?.importAware) result.importAware[node.name] = importers[node.name] ?? null;
  }
  return result;
}

function declare(node, types, seen) {
  const named = (type) => Object.defineProperty(type, 'name', { value: node.name });
  const make = (type, name) => Object.assign(new TYPES[type](), { name, supplier: node.name });
  const selectImports = (importer) => {
    seen.calls.push([node.name, importer.type.name]);
    return (node.selects ?? []).map((name) => types[name]);
  };

  switch (node.kind) {
    case 'annotation':
      return defineAnnotation(node.name, { meta: () => importingDecorators(node, types) });
    case 'selector':
      return named(
        class extends ImportSelector {
          selectImports = selectImports;
        },
      );
    case 'deferredSelector': {
      const type = named(
        class extends DeferredImportSelector {
          selectImports = selectImports;
        },
      );
      if (node.orderVia === 'interface') type.prototype.getOrder = () => node.order;
      return type;
    }
    case 'registrar':
      return named(
        class extends ImportBeanDefinitionRegistrar {
          registerBeanDefinitions(importer, registry) {
            seen.calls.push([node.name, importer.type.name]);
            for (const { name, type, ifAbsent } of node.registers ?? []) {
              if (ifAbsent && registry.containsBeanDefinition(name)) continue;
              const builder = BeanDefinitionBuilder.genericBeanDefinition(TYPES[type], () => make(type, name));
              registry.registerBeanDefinition(name, builder.getBeanDefinition());
            }
          }
        },
      );
    default: {
      const type = named(node.extends ? class extends types[node.extends] {} : class {});
      for (const bean of node.beans ?? []) {
        type.prototype[bean.name] = (...args) => {
          seen.created.push(bean.name);
          if (args.length > 0) seen.injected[bean.name] = args.map((arg) => arg.name);
          return make(bean.type, bean.name);
        };
      }
      if (node.importAware) {
        type.prototype.setImportMetadata = function (importer) {
          seen.importers[this.constructor.name] = importer.type.name;
        };
      }
      return type;
    }
  }
}

function decorate(node, types, conditions) {
  const type = types[node.name];
  for (const bean of node.beans ?? []) {
    for (const [index, parameter] of (bean.params ?? []).entries())
      Autowired(TYPES[parameter])(type.prototype, bean.name, index);
    apply(
      [
        Bean(TYPES[bean.type]),
        bean.primary && Primary(),
        bean.lazy && Lazy(),
        bean.dependsOn && DependsOn(...bean.dependsOn),
        ...conditionsOf(bean, conditions),
      ],
      type.prototype,
      bean.name,
    );
  }
  const stereotype = { configuration: Configuration, component: Component }[node.kind];
  const hasOrder = node.order !== undefined && node.orderVia !== 'interface';
  apply(
    [
      stereotype?.(),
      hasOrder && Order(node.order),
      ...conditionsOf(node, conditions),
      ...importingDecorators(node, types),
    ],
    type,
  );
}

function apply(decorators, ...target) {
  for (const decorator of decorators.filter(Boolean).toReversed()) decorator(...target);
}

function importingDecorators({ annotations = [], imports }, types) {
  return [
    ...annotations.map((name) => types[name]()),
    ...(imports ? [Import(...imports.map((name) => types[name]))] : []),
  ];
}

function conditionsOf({ conditions = [] }, decorators) {
  return conditions.map(({ profile, property, onBean, onMissingBean }) => {
    if (profile) return Profile(profile);
    if (property) return decorators.property(property);
    const { type, name } = onBean ?? onMissingBean;
    return decorators[onBean ? 'onBean' : 'onMissingBean'](type ? { type: TYPES[type] } : { name });
  });
}
