import type { ClassRecord } from '../metadata/class-record.js';
import { VernalError } from '../support/vernal-error.js';
import type { Class, Type } from '../support/type.js';
import { definitionOfClass, isPlainClass } from './annotated-definition.js';
import { BeanDefinition, type DefinitionOrigin, FROM_CODE, NONE } from '../api/bean-definition.js';
import { derivedName, pathName } from './bean-names.js';
import { summaryOf } from './class-summary.js';
import { describeDefinition, RegisteredBean } from './named-definition.js';
import { TypeIndex } from './type-index.js';

/** The definitions of one context, by name and by type. */
export class DefinitionStore {
  /** In registration order. */
  readonly beans: RegisteredBean[] = [];
  /** Stamped on definitions that arrive through the public registry, so that each can say who registered it. */
  currentOrigin: DefinitionOrigin = FROM_CODE;
  isFrozen = false;

  readonly #byName = new Map<string, RegisteredBean>();
  readonly #aliases = new Map<string, string>();
  readonly #sharedNames = new Map<string, RegisteredBean[]>();
  readonly #index = new TypeIndex(this.beans);
  #additions: RegisteredBean[] = [];
  #nextRank = 0;

  constructor(readonly allowsOverriding: boolean) {}

  /** `beans` has the product of a `FactoryBean`. This has the factory as well. */
  get beansAndFactories(): RegisteredBean[] {
    return [...this.beans, ...this.beans.flatMap(({ product }) => product?.factory ?? [])];
  }

  containsBeanDefinition(name: string): boolean {
    return this.#byName.has(name);
  }

  /** By name, alias or `&name`. */
  find(name: string): RegisteredBean | undefined {
    const bean = this.#byName.get(name);
    if (bean) return bean;
    const aliased = this.#aliases.get(name);
    if (aliased !== undefined) return this.find(aliased);
    if (!name.startsWith('&')) return undefined;
    this.#index.update();
    return this.find(name.slice(1))?.product?.factory;
  }

  /** The bean of a name, or all the beans whose classes wanted it. */
  named(name: string): readonly RegisteredBean[] {
    this.#index.update();
    const bean = this.find(name);
    return bean ? [bean] : (this.#sharedNames.get(name) ?? NONE);
  }

  ofType(type: Type): readonly RegisteredBean[] {
    return this.#index.get(type);
  }

  /** The bean of each type, if every one has exactly one. */
  onlyOfEach(types: readonly unknown[]): RegisteredBean[] | undefined {
    return this.#index.onlyOfEach(types);
  }

  /** The bean that a class became by being registered, scanned or imported. */
  ofClass(type: Class): RegisteredBean | undefined {
    return this.ofType(type).find((bean) => bean.definition.type === type && bean.isClassBean);
  }

  /** The beans that were added or overridden since the last call. */
  takeAdditions(): RegisteredBean[] {
    const additions = this.#additions;
    this.#additions = [];
    return additions;
  }

  register(name: string, definition: BeanDefinition): RegisteredBean {
    this.#assertOpen(name);
    const existing = this.#byName.get(name) ?? (this.#aliases.size > 0 ? this.#dropAlias(name, definition) : undefined);
    if (existing && !this.allowsOverriding) throw overrideError(name, existing.definition, definition);
    return existing ? this.replace(existing, definition) : this.#add(new RegisteredBean(name, definition));
  }

  /** Puts a definition in the place of another, whether or not overriding is allowed. */
  replace(existing: RegisteredBean, definition: BeanDefinition): RegisteredBean {
    const bean = new RegisteredBean(existing.name, definition);
    bean.replaced = [...existing.replaced, existing.definition];
    this.#byName.set(bean.name, bean);
    bean.rank = existing.rank;
    this.beans[this.beans.lastIndexOf(existing)] = bean;
    this.#additions.push(bean);
    this.#index.unlist(existing);
    definition.markRetyped();
    return bean;
  }

  /** Registers a class under its own name, or returns `undefined` if it has been registered already. */
  registerClass(record: ClassRecord, origin: DefinitionOrigin): RegisteredBean | undefined {
    const given = summaryOf(record).name;
    const name = given ?? derivedName(record.type);
    if (this.#byName.has(name) || (this.#sharedNames.size > 0 && this.#sharedNames.has(name)))
      return this.#registerRival(name, definitionOfClass(record, origin), given === undefined);
    if (!isPlainClass(record) || this.isFrozen || (this.#aliases.size > 0 && this.#aliases.has(name)))
      return this.register(name, definitionOfClass(record, origin));
    const bean = this.#add(new RegisteredBean(name, origin, record));
    this.#index.addPlain(bean, record.type);
    return bean;
  }

  #add(bean: RegisteredBean): RegisteredBean {
    bean.rank = this.#nextRank++;
    this.#byName.set(bean.name, bean);
    this.beans.push(bean);
    this.#additions.push(bean);
    return bean;
  }

  /** For a class whose name is taken. */
  #registerRival(name: string, definition: BeanDefinition, isNameDerived: boolean): RegisteredBean | undefined {
    const { origin } = definition;
    const type = definition.type as Class;
    const existing = this.#byName.get(name);
    const sharers = this.#sharedNames.get(name);
    if (existing?.definition.type === type || this.ofClass(type)?.sharedName === name) return undefined;
    if (isNameDerived && (!existing || hasDerivedName(existing))) {
      if (existing) this.#rename(existing);
      return this.#share(name, this.register(pathName(type, this, (sharers?.length ?? 1) + 1), definition));
    }
    // Which of two scanned classes wins would depend on the names of their files.
    if (existing?.definition.origin.kind === 'scanned' && origin.kind === 'scanned') {
      throw overrideError(name, existing.definition, definition);
    }
    return this.register(name, definition);
  }

  remove(bean: RegisteredBean): void {
    this.#assertOpen(bean.name);
    if (this.#byName.get(bean.name) !== bean) return;
    this.#byName.delete(bean.name);
    const position = this.beans.lastIndexOf(bean);
    this.beans.splice(position, 1);
    this.#index.remove(bean, position);
    const sharers = bean.sharedName === undefined ? undefined : this.#sharedNames.get(bean.sharedName);
    sharers?.splice(sharers.indexOf(bean), 1);
  }

  registerAlias(name: string, alias: string): void {
    this.#assertOpen(alias);
    const holder = this.find(alias);
    if (alias === name || (holder && holder === this.find(name))) return;
    if (this.#resolve(name) === alias || (holder && (holder.name === alias || !this.allowsOverriding))) {
      throw new VernalError(`"${alias}" cannot be an alias of "${name}", because that name is taken.`, {
        code: 'VERNAL_BEAN_OVERRIDE',
        details: { By: holder?.describe() },
        facts: { beanName: alias },
        fix: 'choose another alias.',
      });
    }
    this.#aliases.set(alias, name);
  }

  aliasesOf(name: string): string[] {
    return [...this.#aliases.keys()].filter((alias) => this.#resolve(alias) === name);
  }

  #resolve(name: string): string {
    const aliased = this.#aliases.get(name);
    return aliased === undefined ? name : this.#resolve(aliased);
  }

  #dropAlias(name: string, definition: BeanDefinition): undefined {
    const holder = this.find(name);
    if (holder && !this.allowsOverriding) throw overrideError(name, holder.definition, definition);
    this.#aliases.delete(name);
  }

  #rename(bean: RegisteredBean): void {
    const { name } = bean;
    this.#byName.delete(name);
    bean.name = pathName(bean.definition.type as Class, this);
    this.#byName.set(bean.name, this.#share(name, bean));
    for (const { definition } of this.beans)
      if (definition.factoryBeanName === name) definition.factoryBeanName = bean.name;
  }

  #share(name: string, bean: RegisteredBean): RegisteredBean {
    bean.sharedName = name;
    if (!this.#sharedNames.has(name)) this.#sharedNames.set(name, []);
    this.#sharedNames.get(name)!.push(bean);
    return bean;
  }

  #assertOpen(name: string): void {
    if (!this.isFrozen) return;
    throw new VernalError(`The definition of "${name}" cannot change, because the graph has been checked.`, {
      code: 'VERNAL_CONTEXT_STATE',
      fix: 'register beans before refresh(), from a registrar, or from a BeanDefinitionRegistryPostProcessor.',
    });
  }
}

function hasDerivedName(bean: RegisteredBean): boolean {
  return bean.isClassBean && bean.name === derivedName(bean.definition.type);
}

export function overrideError(name: string, existing: BeanDefinition, added: BeanDefinition): VernalError {
  return new VernalError(`Two beans are named "${name}".`, {
    code: 'VERNAL_BEAN_OVERRIDE',
    details: { First: describeDefinition(existing), Second: describeDefinition(added) },
    facts: { beanName: name },
    fix: 'rename one of them, or put a condition on one so that it steps aside.',
  });
}
