import { execFileSync } from 'node:child_process';

/** With `--quick`, a topic only shows that it runs. */
export const isQuick: boolean = process.argv.includes('--quick');

/** Takes one sample of each contestant in every round, so that a slow spell of the machine hits them all. */
export async function alternate<Name extends string, Sample>(
  rounds: number,
  contestants: Record<Name, () => Sample | Promise<Sample>>,
): Promise<Record<Name, Sample[]>> {
  const names = Object.keys(contestants) as Name[];
  const samples = Object.fromEntries(names.map((name) => [name, [] as Sample[]])) as Record<Name, Sample[]>;
  for (let round = 0; round < (isQuick ? 1 : rounds); round++) {
    for (const name of round % 2 === 0 ? names : names.toReversed()) samples[name].push(await contestants[name]());
  }
  return samples;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

export function upperQuartile(values: readonly number[]): number {
  return values.toSorted((a, b) => b - a)[values.length >> 2]!;
}

/** The median of one figure for each contestant. */
export function medians<Name extends string, Sample>(
  samples: Record<Name, Sample[]>,
  figure: (sample: Sample) => number = Number,
): Record<Name, number> {
  const entries = Object.entries<Sample[]>(samples).map(([name, taken]) => [name, median(taken.map(figure))]);
  return Object.fromEntries(entries) as Record<Name, number>;
}

/** One contestant's figure over another's, taken within each round, where the machine was about as fast for both. */
export function pairedRatio<Sample>(
  own: readonly Sample[],
  peer: readonly Sample[],
  figure: (sample: Sample) => number,
): number {
  return median(own.map((sample, round) => figure(sample) / figure(peer[round]!)));
}

/** Runs a script in a fresh Node, and parses the JSON on its last line. */
export function sampleInFreshProcess<Sample>(...nodeArguments: string[]): Sample {
  const output = execFileSync(process.execPath, nodeArguments, { encoding: 'utf8' });
  return JSON.parse(output.trim().split('\n').at(-1)!) as Sample;
}
