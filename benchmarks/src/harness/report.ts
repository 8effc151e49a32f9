import { isQuick } from './measure.js';

export function printFigures(title: string, unit: string, figures: Readonly<Record<string, number>>): void {
  console.log(`\n${title}`);
  for (const [name, figure] of Object.entries(figures)) {
    console.log(
      `  ${name.padEnd(28)}${figure.toLocaleString('en', { maximumSignificantDigits: 3 }).padStart(10)} ${unit}`,
    );
  }
}

/** Prints a ratio that has no target. */
export function printRatio(label: string, ratio: number): void {
  console.log(`         ${label}: ${ratio.toFixed(2)}`);
}

/** Prints a ratio beside its target. A miss makes the run exit with 1. */
export function expectRatio(label: string, ratio: number, target: { atMost: number } | { atLeast: number }): void {
  const isMet = 'atMost' in target ? ratio <= target.atMost : ratio >= target.atLeast;
  const bound = 'atMost' in target ? `at most ${target.atMost}` : `at least ${target.atLeast}`;
  console.log(`  ${isMet ? 'met   ' : 'MISSED'} ${label}: ${ratio.toFixed(2)} (${bound})`);
  if (!isMet && !isQuick) process.exitCode = 1;
}
