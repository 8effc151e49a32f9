/** An option with a dot in its name, such as `--server.port=0`. */
const PROPERTY = /^--[^=]+\.[^=]/;

/** Separates the command's own arguments from the application's: properties, and all that follows `--`. */
export function splitArguments(argv: readonly string[]): { own: string[]; passed: string[] } {
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const before = argv.slice(0, end);
  return {
    own: before.filter((arg) => !PROPERTY.test(arg)),
    passed: [...before.filter((arg) => PROPERTY.test(arg)), ...argv.slice(end + 1)],
  };
}

/** For an option that takes a list with commas, and may be repeated. */
export function collectList(text: string, earlier: readonly string[] = []): string[] {
  return [
    ...earlier,
    ...text
      .split(',')
      .map((item) => item.trim())
      .filter(Boolean),
  ];
}
