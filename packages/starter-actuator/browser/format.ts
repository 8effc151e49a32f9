export function milliseconds(time: number): string {
  return `${time.toLocaleString('en', { maximumFractionDigits: time < 1 ? 2 : time < 10 ? 1 : 0 })} ms`;
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** `@acme/audit#Trail` is shown with its package, so `Trail` is enough. */
export function shortName(name: string): string {
  return name.replace(/^[^#]+#(?=\D)/, '');
}

export function matches(query: string, ...texts: (string | undefined)[]): boolean {
  const text = texts.join('\n').toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}
