import { relative, sep } from 'node:path';
import { decoratedFileOf, recordOf } from '../metadata/class-record.js';
import { packageOf } from '../environment/resources/packages.js';
import { type Class, isClass, read, type Type } from '../support/type.js';
import type { BeanDefinition } from '../api/bean-definition.js';
import type { BeanDefinitionRegistry } from '../api/bean-definition-registry.js';
import { summaryOf } from './class-summary.js';

/** Chooses a name for a definition. */
export interface BeanNameGenerator {
  generateBeanName(definition: BeanDefinition, registry: BeanDefinitionRegistry): string;
}

type Names = Pick<BeanDefinitionRegistry, 'containsBeanDefinition'>;

export function derivedName(type: Type): string {
  return lowerInitial(String(read(type, 'name'))) || 'anonymous';
}

export function lowerInitial(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

/** `package#Class`, or a longer form when that is taken. A class with no decorator counts to its importer's package. */
export function importedName(definition: BeanDefinition, names: Names, importer?: Class): string {
  const { type } = definition;
  if (!isClass(type)) return firstFree(type.name, names);
  const file = decoratedFileOf(type) ?? (importer && decoratedFileOf(importer));
  const short = `${(file && packageOf(file)?.name) ?? 'application'}#${type.name}`;
  return summaryOf(recordOf(type)).name ?? (names.containsBeanDefinition(short) ? pathName(type, names) : short);
}

/** `package/path/file#Class`, which tells apart classes of one name. */
export function pathName(type: Class, names: Names, count = 1): string {
  const file = decoratedFileOf(type);
  const holder = file === undefined ? undefined : packageOf(file);
  const path = holder ? [holder.name, ...relative(holder.folder, file!).split(sep)].join('/') : (file ?? 'application');
  return firstFree(`${path.replace(/\.[cm]?[jt]sx?$/, '')}#${type.name}`, names, count);
}

function firstFree(name: string, names: Names, count = 1): string {
  if (!names.containsBeanDefinition(name)) return name;
  let number = Math.max(count, 2);
  while (names.containsBeanDefinition(`${name}#${number}`)) number++;
  return `${name}#${number}`;
}
