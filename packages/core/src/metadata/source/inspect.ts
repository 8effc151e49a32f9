import type { Debugger, Runtime } from 'node:inspector';
import { createRequire } from 'node:module';
import type { Class } from '../../support/type.js';
import { pathOfScript } from './call-site.js';

// A class with no decorator leaves no trace in the language, so these two questions go to the engine.
// The session stays inside the process and opens no port. It is slow, so callers try everything else first.

const EXCHANGE = Symbol.for('vernal.inspected');
const EXCHANGE_EXPRESSION = `globalThis[Symbol.for('vernal.inspected')]`;

/** The URL of each script, by the id that the engine gave it for the life of the process. */
const scripts = new Map<string, string>();

interface Probe {
  readonly objectId: string;
  post<Reply>(method: string, parameters?: object): Reply;
}

/** A position in a running file. Lines and columns count from 1. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

const positions = new WeakMap<Class, Position | undefined>();

/** Where a class is declared. */
export function inspectPosition(type: Class): Position | undefined {
  if (!positions.has(type)) positions.set(type, askForPosition(type));
  return positions.get(type);
}

function askForPosition(type: Class): Position | undefined {
  return probe(type, (session) => {
    const { internalProperties = [] } = session.post<Runtime.GetPropertiesReturnType>('Runtime.getProperties', {
      objectId: session.objectId,
      ownProperties: true,
    });
    const location = internalProperties.find(({ name }) => name === '[[FunctionLocation]]')?.value?.value as
      | Required<Debugger.Location>
      | undefined;
    if (!location) return undefined;
    // Enabling the debugger lists every script, which is the slow part.
    if (!scripts.has(location.scriptId)) session.post('Debugger.enable');
    const file = pathOfScript(scripts.get(location.scriptId));
    return file === undefined ? undefined : { file, line: location.lineNumber + 1, column: location.columnNumber + 1 };
  });
}

/** Every live class that extends `base`. */
export function inspectSubclasses(base: Class): Class[] {
  const found = probe(base, (session) => {
    const { objects } = session.post<Runtime.QueryObjectsReturnType>('Runtime.queryObjects', {
      prototypeObjectId: session.objectId,
    });
    session.post('Runtime.callFunctionOn', {
      objectId: objects.objectId,
      functionDeclaration: `function () { ${EXCHANGE_EXPRESSION} = this; }`,
    });
    return Reflect.get(globalThis, EXCHANGE) as Class[];
  });
  return found ?? [];
}

function probe<T>(subject: Class, ask: (probe: Probe) => T): T | undefined {
  if (!process.features.inspector) return undefined;
  const { Session } = createRequire(import.meta.url)('node:inspector') as typeof import('node:inspector');
  const session = new Session();
  session.on('Debugger.scriptParsed', ({ params }) => scripts.set(params.scriptId, params.url));
  const post = <Reply>(method: string, parameters?: object): Reply => {
    let reply: unknown;
    session.post(method, parameters, (_error, result) => (reply = result));
    return reply as Reply;
  };
  session.connect();
  Reflect.set(globalThis, EXCHANGE, subject);
  try {
    const { objectId } = post<Runtime.EvaluateReturnType>('Runtime.evaluate', {
      expression: EXCHANGE_EXPRESSION,
    }).result;
    return objectId === undefined ? undefined : ask({ objectId, post });
  } finally {
    Reflect.deleteProperty(globalThis, EXCHANGE);
    session.disconnect();
  }
}
