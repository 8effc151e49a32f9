import { join } from 'node:path';
import { generate } from '../harness/generate.js';
import { alternate, isQuick, medians, sampleInFreshProcess } from '../harness/measure.js';
import { expectRatio, printFigures } from '../harness/report.js';

const [FEW, MANY] = isQuick ? [1, 3] : [5, 50];
const PER_STARTER = 10;

interface Sample {
  readonly milliseconds: number;
  readonly beans: number;
  readonly imports: number;
}

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** The decorators are called as compiled TypeScript calls them. */
function autoConfiguration(starter: number, index: number): string {
  // Each waits for the next, so that the sorter has to reverse them, and asks for its bean.
  const isLast = index === PER_STARTER - 1;
  return `
import { AutoConfiguration, ConditionalOnBean, ConditionalOnMissingBean, ConditionalOnProperty } from '@vernal/boot';
import { Bean } from '@vernal/core';
globalThis.imports++;
class Service {}
export class Auto${index} { service${starter}_${index}() { globalThis.beans++; return new Service(); } }
Reflect.decorate([Bean(Service), ConditionalOnMissingBean()], Auto${index}.prototype, 'service${starter}_${index}');
Reflect.decorate([
  AutoConfiguration({ after: ['starter-${starter}#Auto${index + 1}'] }),
  ConditionalOnProperty({ name: 'starter${starter}.enabled', matchIfMissing: true }),
  ${isLast ? '' : `ConditionalOnBean({ name: 'service${starter}_${index + 1}' })`}
], Auto${index});`;
}

/** With `absent`, half of the entries are excluded and the other half need a module that is not installed. */
function application(starters: number, absent: boolean): string {
  const files: Record<string, string> = {};
  const excluded: string[] = [];
  for (const starter of range(starters)) {
    const name = `starter-${starter}`;
    const entries = range(PER_STARTER).map((index) => {
      files[`node_modules/${name}/auto-${index}.js`] = autoConfiguration(starter, index);
      if (absent && index % 2 === 0) excluded.push(`${name}#Auto${index}`);
      return { class: `./auto-${index}.js#Auto${index}`, onClass: absent && index % 2 === 1 ? ['not-installed'] : [] };
    });
    const factories = { EnableAutoConfiguration: entries };
    files[`node_modules/${name}/package.json`] = JSON.stringify({
      name,
      type: 'module',
      'spring.factories': factories,
    });
  }
  const dependencies = Object.fromEntries(range(starters).map((starter) => [`starter-${starter}`, '*']));
  files['package.json'] = JSON.stringify({ name: 'app', type: 'module', dependencies });
  files['src/app.js'] = `
import { SpringApplication, SpringBootApplication } from '@vernal/boot';
class App {}
Reflect.decorate([SpringBootApplication({ excludeName: ${JSON.stringify(excluded)} })], App);
Object.assign(globalThis, { beans: 0, imports: 0 });
const start = performance.now();
await SpringApplication.run(App, ['--spring.main.log-startup-info=false']);
console.log(JSON.stringify({ milliseconds: performance.now() - start, beans, imports }));`;
  return join(generate(`starters-${starters}${absent ? '-absent' : ''}`, files), 'src/app.js');
}

function contestant(starters: number, absent = false): () => Sample {
  const entry = application(starters, absent);
  const expected = absent ? 0 : starters * PER_STARTER;
  return () => {
    const sample = sampleInFreshProcess<Sample>(entry);
    if (sample.beans === expected && sample.imports === expected) return sample;
    throw new Error(`${entry} made ${sample.beans} beans and ${sample.imports} imports, not ${expected} of each.`);
  };
}

const [few, many] = [`${FEW} starters`, `${MANY} starters`];
const samples = await alternate(11, {
  [few]: contestant(FEW),
  [many]: contestant(MANY),
  [`${many}, all excluded or filtered`]: contestant(MANY, true),
});
const times = medians(samples, ({ milliseconds }) => milliseconds);
printFigures(`SpringApplication.run, with ${PER_STARTER} auto-configurations in each starter`, 'ms', times);
expectRatio(`${many} / ${few}`, times[many]! / times[few]!, { atMost: 12 });
