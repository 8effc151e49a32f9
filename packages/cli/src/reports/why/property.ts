import colors from 'picocolors';
import type { Findings } from '../../application/findings.js';
import { suggestions } from '../../terminal/command-error.js';
import { aside, count, NO, paragraphs, rows, YES } from '../../terminal/text.js';
import { shortName } from '../beans.js';
import { typeOf } from '../config.js';
import type { Property } from './look-up.js';
import { listed } from './phrases.js';

export function explainProperties(
  findings: Findings,
  name: string,
  properties: readonly Property[],
): string | undefined {
  if (properties.length <= 1) return properties[0] && explainProperty(findings, properties[0]);
  const width = Math.max(...properties.map(({ key }) => key.length));
  const lines = properties.map(({ key, setting, declaration }) => {
    const value = setting ? setting.value : declaration?.defaultValue;
    const shown = `  ${key.padEnd(width)}  ${value === undefined ? colors.dim('not set') : JSON.stringify(value)}`;
    return aside(shown, setting?.origin ?? (value === undefined ? undefined : 'default'));
  });
  return paragraphs(
    `${YES} ${colors.bold(name)} is the prefix of ${count(properties.length, 'key')}.`,
    lines.join('\n'),
  );
}

function explainProperty(findings: Findings, { key, setting, declaration }: Property): string {
  const { inspection, keys, requestedKeys, faults } = findings;
  const { uniformKey, variableFor } = findings.core;
  const isLookedUp = !declaration && requestedKeys.some((requested) => uniformKey(requested) === uniformKey(key));
  const otherReader = isLookedUp
    ? 'a placeholder, or code that asks the Environment'
    : 'no schema, condition or @Value';
  // What a missing entry of a map means is up to its reader: a logger's level, for one, is inherited.
  const isMapEntry = declaration?.key.endsWith('*') ?? false;
  const fallback =
    declaration?.defaultValue === undefined || isMapEntry ? undefined : JSON.stringify(declaration.defaultValue);
  const subject = colors.bold(key);
  const fault = faults.find((each) => uniformKey(each.key ?? '') === uniformKey(key));
  const headline = setting
    ? `${fault ? NO : YES} ${subject} is ${colors.bold(JSON.stringify(setting.value))}, set by ${setting.origin}.`
    : fallback
      ? `${YES} ${subject} is ${colors.bold(fallback)} by default, since nothing sets it.`
      : `${NO} ${subject} is not set${isMapEntry ? '' : ', and has no default'}.`;
  const switches = declaration?.switches.map(({ on }) => {
    const { status, reason } = inspection.configurations.find(({ name }) => shortName(name) === on) ?? {};
    return status === 'matched' ? `${YES} ${on}` : `${NO} ${on}${reason ? `, because ${reason}` : ''}`;
  });
  const overridden = setting?.overridden.map(({ value, origin }) => aside(JSON.stringify(value), origin)) ?? [];
  return paragraphs(
    headline,
    rows([
      ['Overrides', [...overridden, setting && fallback && aside(fallback, 'the default')]],
      ['Fault', fault?.summary],
      ['Expected', fault?.expected],
      ['Meaning', declaration?.description],
      ['Type', declaration && aside(typeOf(declaration), declaration.source && `declared by ${declaration.source}`)],
      ['Read by', declaration ? listed(declaration.beans) : otherReader],
      [
        'Did you mean',
        declaration || isLookedUp
          ? undefined
          : suggestions(
              key,
              keys.map((known) => known.key),
            ).join(', '),
      ],
      ['Switches', switches],
      ['To set it', setting || key.includes('*') ? undefined : `application.yml, --${key}=…, or ${variableFor(key)}=…`],
    ]),
  );
}
