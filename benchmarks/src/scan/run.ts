import { join } from 'node:path';
import { compile, generate } from '../harness/generate.js';
import { alternate, isQuick, medians, sampleInFreshProcess } from '../harness/measure.js';
import { expectRatio, printFigures } from '../harness/report.js';

interface ScanSample {
  readonly milliseconds: number;
}

const SIZES = isQuick ? [20, 200] : [2000, 20_000];

/** Generated code can put any number of classes in one file. Their method has a name that an extension point has too. */
function application(size: number): Record<string, string> {
  const classes = Array.from({ length: size }, (_, index) => `@Component() export class C${index} { check() {} }`);
  return {
    'src/classes.ts': `import { Component } from '@vernal/core';\n${classes.join('\n')}`,
    'src/main.ts': `
      import { AnnotationConfigApplicationContext, ComponentScan } from '@vernal/core';
      @ComponentScan() class App {}
      const began = performance.now();
      const context = new AnnotationConfigApplicationContext();
      context.register(App);
      await context.refresh();
      if (context.getBeanDefinitionCount() !== ${size + 1}) throw new Error('Wrongly scanned');
      console.log(JSON.stringify({ milliseconds: performance.now() - began }));`,
  };
}

const runs = SIZES.map((size) => {
  const folder = generate(`scan/${size}`, application(size));
  compile(folder);
  return [`${size} classes`, () => sampleInFreshProcess(join(folder, 'dist/main.js'))];
});
const samples = await alternate(5, Object.fromEntries(runs) as Record<string, () => ScanSample>);
const times = medians(samples, ({ milliseconds }) => milliseconds);
const [small, large] = Object.values(times) as [number, number];
printFigures('Scan one file and create its components', 'ms', times);
expectRatio('time for ten times the classes', large / small, { atMost: 12 });
