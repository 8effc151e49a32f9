const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

/** A number where that is exact, and a bigint beyond, so that no digit is ever lost. */
export function toInteger(value: string | number | bigint): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : BigInt(value);
}

export function isInt64(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

/** The one way to write a number with no exponent and no spare zero, or nothing if it is not a finite number. */
export function toDecimal(value: string | number | bigint): string | undefined {
  const [, sign, whole, fraction = '', exponent = '0'] = DECIMAL.exec(String(value)) ?? [];
  if (whole === undefined) return undefined;
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(-point, 0)) + (whole + fraction).padEnd(point, '0');
  const start = Math.max(point, 0);
  let end = digits.length;
  while (end > start && digits[end - 1] === '0') end--;
  const text = (digits.slice(0, start).replace(/^0+/, '') || '0') + (end > start ? `.${digits.slice(start, end)}` : '');
  return sign === '-' && text !== '0' ? `-${text}` : text;
}

/** The number that is written with exactly these digits, if there is one. */
export function toExactNumber(value: string | bigint): number | undefined {
  const decimal = toDecimal(value);
  return decimal !== undefined && toDecimal(Number(decimal)) === decimal ? Number(decimal) : undefined;
}

/** SQLite has 64-bit integers and doubles, and nothing else. It takes a result of {@link toDecimal}. */
export function exactOnSqlite(decimal: string): number | bigint | undefined {
  return !decimal.includes('.') && isInt64(BigInt(decimal)) ? toInteger(decimal) : toExactNumber(decimal);
}

/** How many digits a result of {@link toDecimal} has before its point and after it. */
export function digitsOf(decimal: string): { whole: number; scale: number } {
  const [whole, fraction = ''] = decimal.replace(/^-?0?/, '').split('.');
  return { whole: whole!.length, scale: fraction.length };
}

/** Adds zeros until there are `scale` digits after the point. It never drops one. */
export function padDecimal(decimal: string, scale: number): string {
  const [whole, fraction = ''] = decimal.split('.');
  return scale > fraction.length ? `${whole}.${fraction.padEnd(scale, '0')}` : decimal;
}

/** Rounds halves away from zero, as the servers do. */
export function roundDecimal(decimal: string, scale: number): string {
  const [whole, fraction = ''] = decimal.replace('-', '').split('.');
  if (fraction.length <= scale) return decimal;
  const units = BigInt(whole + fraction.slice(0, scale)) + (fraction[scale]! >= '5' ? 1n : 0n);
  return toDecimal(`${decimal.startsWith('-') ? '-' : ''}${units}e-${scale}`)!;
}

/** The shortest number that stands for a 4-byte float, which is how PostgreSQL writes one: 0.1, not 0.10000000149. */
export function shortestFloat(value: number): number {
  for (let digits = 1; digits <= 9; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return shorter;
  }
  return value;
}
