import type { Command } from 'commander';
import { distance } from 'fastest-levenshtein';

const OPTION_WITH_VALUE = /^--([^=]+)=/;
const OPTION_WITH_DOT = /^--[^=]+\.[^=]/;

/** Separates the command's own arguments from the application's: properties, and all that follows `--`. */
export function splitArguments(argv: readonly string[], program: Command): { own: string[]; passed: string[] } {
  const options = program.commands.find((command) => command.name() === argv[0])?.options.map((each) => each.name());
  // Only a command that takes profiles loads an application.
  if (!options?.includes('profile')) return { own: [...argv], passed: [] };

  const isProperty = (arg: string): boolean => {
    if (OPTION_WITH_DOT.test(arg) || arg === '--debug') return true;
    const name = OPTION_WITH_VALUE.exec(arg)?.[1];
    // A slip such as --profiles=dev stays with the command, which refuses it and suggests the option.
    return name !== undefined && options.every((option) => distance(name, option) > option.length / 4);
  };
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const before = argv.slice(0, end);
  return {
    own: before.filter((arg) => !isProperty(arg)),
    passed: [...before.filter(isProperty), ...argv.slice(end + 1)],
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
