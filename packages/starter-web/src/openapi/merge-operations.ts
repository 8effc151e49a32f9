import { isDeepStrictEqual } from 'node:util';

type JsonObject = Record<string, unknown>;

/**
 * One operation for two routes that only their variables' patterns tell apart, such as `/{id:\\d+}` and `/{slug}`. It
 * takes and gives what either does, and requires only what both do.
 */
export function mergeOperations(first: JsonObject, second: JsonObject): JsonObject {
  const [left, right] = [parametersOf(first), parametersOf(second)];
  const parameters = Array.from(new Set([...left.keys(), ...right.keys()]), (key) => ({
    ...merge(left.get(key) ?? {}, right.get(key) ?? {}),
    required: Boolean(left.get(key)?.required && right.get(key)?.required),
  }));
  return { ...merge(first, second), parameters, security: eitherSecurity(first, second) };
}

/** An empty list, like an empty alternative, asks for no credentials. */
function eitherSecurity(...operations: JsonObject[]): unknown {
  const [left, right] = operations.map(({ security }) => security as JsonObject[] | undefined);
  if (!left || !right || isDeepStrictEqual(left, right)) return left ?? right;
  const alternatives = [left, right].flatMap((list) => (list.length > 0 ? list : [{}]));
  return [...new Map(alternatives.map((one) => [JSON.stringify(one), one])).values()];
}

function parametersOf({ parameters = [] }: JsonObject): Map<string, JsonObject> {
  return new Map((parameters as { in: string; name: string }[]).map((one) => [`${one.in} ${one.name}`, one]));
}

function merge(first: JsonObject, second: JsonObject): JsonObject {
  const merged = { ...second, ...first };
  for (const [key, left] of Object.entries(first)) {
    const right = second[key];
    if (isObject(left) && isObject(right) && !isDeepStrictEqual(left, right))
      merged[key] = key === 'schema' ? { anyOf: [left, right] } : merge(left, right);
  }
  return merged;
}

function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
