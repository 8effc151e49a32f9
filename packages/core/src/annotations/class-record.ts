import { type CapturedCall, frameOf, pathOfScript } from '../source/call-site.js';
import { inspectFile } from '../source/inspect.js';
import type { Class } from '../types/type.js';
import type { AnnotationUse } from './annotation.js';

/** What the decorators of a method, a field or the constructor recorded. Annotations are in source order. */
export interface MemberRecord {
  readonly name: string | symbol | undefined;
  readonly isStatic: boolean;
  readonly uses: AnnotationUse[];
  readonly parameters: (AnnotationUse[] | undefined)[];
}

export type RecordedTypes = readonly (Class | undefined)[];

/** What the decorators of one class recorded, without its superclasses. */
export interface ClassRecord {
  readonly type: Class;
  uses: readonly AnnotationUse[];
  members: MemberRecord[] | undefined;
  call: CapturedCall | undefined;
  /** The constructor's types, unless reflect-metadata has them. */
  parameterTypes: RecordedTypes | undefined;
  /** What `AnnotationMetadata` and `summaryOf` made of the annotations, dropped when another arrives. */
  view: unknown;
  summary: unknown;
}

const NO_USES: readonly AnnotationUse[] = [];
const records = new WeakMap<Class, ClassRecord>();
const inspectedFiles = new WeakMap<Class, string | undefined>();
let unindexed: ClassRecord[] = [];
const recordsByFile = new Map<string, Map<number, ClassRecord>>();

export function peekRecord(type: Class): ClassRecord | undefined {
  return records.get(type);
}

export function recordOf(type: Class): ClassRecord {
  let record = records.get(type);
  if (record) return record;
  record = {
    type,
    uses: NO_USES,
    members: undefined,
    call: undefined,
    parameterTypes: undefined,
    view: undefined,
    summary: undefined,
  };
  records.set(type, record);
  return record;
}

export function recordClassUse(type: Class, use: AnnotationUse, call: CapturedCall | undefined): void {
  const record = recordOf(type);
  if (record.uses === NO_USES) unindexed.push(record);
  record.uses = record.uses === NO_USES ? (use.alone ??= [use]) : [use, ...record.uses];
  record.call = call ?? record.call;
  record.view = record.summary = undefined;
}

export function recordMemberUse(
  type: Class,
  {
    name,
    isStatic,
    parameter,
  }: { name: string | symbol | undefined; isStatic: boolean; parameter: number | undefined },
  use: AnnotationUse,
  call: CapturedCall | undefined,
): void {
  const record = recordOf(type);
  record.members ??= [];
  let member = record.members.findLast((known) => known.name === name && known.isStatic === isStatic);
  if (!member) record.members.push((member = { name, isStatic, uses: [], parameters: [] }));
  (parameter === undefined ? member.uses : (member.parameters[parameter] ??= [])).unshift(use);
  record.call ??= call;
  record.view = undefined;
}

export function callThatDeclared(type: Class): CapturedCall | undefined {
  return records.get(type)?.call;
}

/** The file of a class that has a decorator somewhere. */
export function decoratedFileOf(type: Class): string | undefined {
  const call = callThatDeclared(type);
  return call && pathOfScript(frameOf(call)?.getFileName());
}

/** The file of any class. Slow the first time for a class with no decorator. */
export function fileOf(type: Class): string | undefined {
  const file = decoratedFileOf(type);
  if (file !== undefined) return file;
  if (!inspectedFiles.has(type)) inspectedFiles.set(type, inspectFile(type));
  return inspectedFiles.get(type);
}

/** The annotated classes that a file has declared so far, exported or not, in the order of their declaration. */
export function classesDeclaredIn(file: string): { type: Class; isTopLevel: boolean }[] {
  for (const record of unindexed) {
    const declaredIn = decoratedFileOf(record.type);
    if (declaredIn === undefined) continue;
    if (!recordsByFile.has(declaredIn)) recordsByFile.set(declaredIn, new Map());
    // Keyed by position, so a module that is evaluated again replaces its earlier classes.
    recordsByFile.get(declaredIn)!.set(frameOf(record.call!)!.getPosition(), record);
  }
  unindexed = [];
  return Array.from(recordsByFile.get(file)?.values() ?? [], ({ type, call }) => {
    const frame = frameOf(call!)!;
    return { type, isTopLevel: !frame.getFunctionName() && (frame.getEnclosingLineNumber() ?? 1) <= 1 };
  });
}
