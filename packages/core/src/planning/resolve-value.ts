import type { NamedDefinition } from '../definitions/named-definition.js';
import { convertValue, describeValueType } from '../environment/conversion.js';
import type { Environment } from '../environment/environment.js';
import { describeOrigin } from '../environment/property-source.js';
import { VernalError } from '../support/vernal-error.js';
import type { InjectionPoint, ValueRequest } from './injection-point.js';

/** The text that a `@Value` stands for. Throws unless every placeholder has a value and the text is of the wanted type. */
export function resolveValue(
  { expression, valueType }: ValueRequest,
  point: InjectionPoint,
  owner: NamedDefinition,
  environment: Environment,
): string {
  const subject = `${owner.label} (${point.description})`;
  let text: string;
  try {
    text = environment.resolveRequiredPlaceholders(expression);
  } catch (error) {
    if (!(error instanceof VernalError)) throw error;
    throw error.amend({
      summary: `${subject} cannot be given its value. ${error.summary}`,
      details: { Used: point.locate() },
    });
  }
  if (convertValue(text, valueType) !== undefined) return text;

  // The text itself is left out, since it may be a secret.
  const key = /\$\{([^:{}$]+)/.exec(expression)?.[1];
  const origin = key === undefined ? undefined : environment.getOrigin(key);
  const wanted = describeValueType(valueType);
  throw new VernalError(`${subject} needs ${wanted}, and the value of ${key ?? 'its @Value'} is something else.`, {
    code: 'VERNAL_INVALID_VALUE',
    details: { From: origin && describeOrigin(origin), At: point.locate() },
    facts: { key },
    fix: `set ${key ?? 'it'} to ${wanted}.`,
  });
}
