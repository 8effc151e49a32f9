import { EnumerablePropertySource, VernalError } from '@vernal/core';

const RANDOM_NUMBER = /^random\.(int|long)(?:[([](.*)[)\]])?$/;

/** Answers `${random.uuid}`, `${random.value}`, `${random.int}` and `${random.int(1,10)}`, afresh each time. */
export class RandomValuePropertySource extends EnumerablePropertySource {
  readonly propertyNames: readonly string[] = [];

  constructor() {
    super('random');
  }

  getProperty(key: string): string | undefined {
    if (key === 'random.uuid') return crypto.randomUUID();
    if (key === 'random.value') return randomHex();
    const [, type, range] = RANDOM_NUMBER.exec(key) ?? [];
    if (type === undefined) return undefined;
    const random = BigInt(`0x${randomHex()}`);
    if (range === undefined) return String(BigInt.asIntN(type === 'int' ? 32 : 64, random));
    const [, lowest = '0', limit = lowest] = /^\s*(?:(-?\d+)\s*,\s*)?(-?\d+)\s*$/.exec(range) ?? [];
    const span = BigInt(limit) - BigInt(lowest);
    if (span > 0n) return String(BigInt(lowest) + (random % span));
    throw new VernalError(`\${${key}} has no numbers to choose from.`, {
      code: 'VERNAL_INVALID_PROPERTY',
      facts: { key },
      fix: `write random.${type}(limit) or random.${type}(lowest,limit), with the limit above the lowest.`,
    });
  }
}

function randomHex(): string {
  return Buffer.from(crypto.getRandomValues(new Uint8Array(16))).toString('hex');
}
