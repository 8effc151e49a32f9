import { fileURLToPath } from 'node:url';

/** V8 turns a captured stack into frames only when it is read, so holding one costs little. */
export interface CapturedCall {
  stack?: unknown;
  frame?: NodeJS.CallSite;
}

/** Remembers who called `callee`. */
export function captureCall(callee: Function): CapturedCall {
  const call: CapturedCall = {};
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 1;
  Error.captureStackTrace(call, callee);
  Error.stackTraceLimit = limit;
  return call;
}

export function frameOf(call: CapturedCall): NodeJS.CallSite | undefined {
  if (call.frame) return call.frame;
  const prepare: unknown = Reflect.get(Error, 'prepareStackTrace');
  Error.prepareStackTrace = (_, frames) => frames;
  try {
    call.frame = Array.isArray(call.stack) ? (call.stack[0] as NodeJS.CallSite | undefined) : undefined;
  } finally {
    Reflect.set(Error, 'prepareStackTrace', prepare);
  }
  return call.frame;
}

/** V8 names a script by path or by URL, depending on how it was loaded. */
export function pathOfScript(name: string | null | undefined): string | undefined {
  if (!name) return undefined;
  return name.startsWith('file:') ? fileURLToPath(name) : name;
}
