import { type CapturedCall, frameOf, pathOfScript } from './source/call-site.js';
import { inspectPosition } from './source/inspect.js';
import type { Class } from '../support/type.js';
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
/** A scan has to list annotated classes, which keeps them alive anyway, and a `Map` is much cheaper to fill. */
const annotated = new Map<Class, ClassRecord>();
const others = new WeakMap<Class, ClassRecord>();
/** A record is usually begun just before its class is annotated, so the newest waits to see where it belongs. */
let newest: ClassRecord | undefined;
let unindexed: ClassRecord[] = [];
const recordsByFile = new Map<string, Map<number, ClassRecord>>();

export function peekRecord(type: Class): ClassRecord | undefined {
  return newest?.type === type ? newest : (annotated.get(type) ?? others.get(type));
}

export function recordOf(type: Class): ClassRecord {
  const record = peekRecord(type);
  if (record) return record;
  if (newest) others.set(newest.type, newest);
  newest = {
    type,
    uses: NO_USES,
    members: undefined,
    call: undefined,
    parameterTypes: undefined,
    view: undefined,
    summary: undefined,
  };
  return newest;
}

export function recordClassUse(type: Class, use: AnnotationUse, call: CapturedCall | undefined): void {
  const record = recordOf(type);
  if (record.uses === NO_USES) {
    annotated.set(type, record);
    unindexed.push(record);
    if (record === newest) newest = undefined;
  }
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
  return peekRecord(type)?.call;
}

/** The file of a class that has a decorator somewhere. */
export function decoratedFileOf(type: Class): string | undefined {
  const call = callThatDeclared(type);
  return call && pathOfScript(frameOf(call)?.getFileName());
}

/** The file of any class. Slow the first time for a class with no decorator. */
export function fileOf(type: Class): string | undefined {
  return decoratedFileOf(type) ?? inspectPosition(type)?.file;
}

/** The annotated classes that a file has declared so far, exported or not, in the order of their declaration. */
export function classesDeclaredIn(file: string): { type: Class; isTopLevel: boolean }[] {
  return [...(recordsIn(file)?.values() ?? [])].map(({ type, call }) => {
    const frame = frameOf(call!)!;
    return { type, isTopLevel: !frame.getFunctionName() && (frame.getEnclosingLineNumber() ?? 1) <= 1 };
  });
}

export function hasDeclaredClasses(file: string): boolean {
  return recordsIn(file) !== undefined;
}

function recordsIn(file: string): ReadonlyMap<number, ClassRecord> | undefined {
  for (const record of unindexed) {
    const declaredIn = decoratedFileOf(record.type);
    const dropped = declaredIn === undefined ? record : addToFile(declaredIn, record);
    if (dropped && annotated.delete(dropped.type)) others.set(dropped.type, dropped);
  }
  unindexed = [];
  return recordsByFile.get(file);
}

/** A declaration that runs again, as in a reloaded module, replaces its earlier class. That one's record is returned. */
function addToFile(file: string, record: ClassRecord): ClassRecord | undefined {
  let byPosition = recordsByFile.get(file);
  if (!byPosition) recordsByFile.set(file, (byPosition = new Map()));
  const position = frameOf(record.call!)!.getPosition();
  const earlier = byPosition.get(position);
  byPosition.set(position, record);
  return earlier;
}
