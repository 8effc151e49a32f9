type Files = Record<string, string>;
type ModuleType = 'module' | 'commonjs';

/** Service i needs (i-1)/2, i/3 and i/7, rounded down, as in the container benchmark. */
function needsOf(index: number): number[] {
  return index === 0 ? [] : [...new Set([(index - 1) / 2, index / 3, index / 7].map(Math.floor))];
}

function importsOf(indexes: readonly number[], folder: string): string {
  return indexes.map((index) => `import { Service${index} } from '${folder}/service${index}.js';\n`).join('');
}

function services(size: number, header: string, decorator: string): Files {
  return Object.fromEntries(
    Array.from({ length: size }, (_, index) => [
      `src/services/service${index}.ts`,
      `${header}\n${importsOf(needsOf(index), '.')}
      ${decorator}
      export class Service${index} {
        constructor(${needsOf(index)
          .map((need) => `readonly service${need}: Service${need}`)
          .join(', ')}) {}
        describe() { return { id: ${index} }; }
      }`,
    ]),
  );
}

function controller(size: number, header: string, onClass: string, onMethod: string): string {
  return `${header}\n${importsOf([size - 1], './services')}
    ${onClass}
    export class StatusController {
      constructor(readonly service: Service${size - 1}) {}
      ${onMethod} status() { return this.service.describe(); }
    }`;
}

function manifest(type: ModuleType, ...dependencies: string[]): string {
  return JSON.stringify({
    name: 'app',
    type,
    main: 'dist/main.js',
    dependencies: Object.fromEntries(dependencies.map((name) => [name, '*'])),
  });
}

function vernal(size: number, type: ModuleType): Files {
  return {
    ...services(size, `import { Service } from '@vernal/core';`, '@Service()'),
    'package.json': manifest(type, '@vernal/boot', '@vernal/core', '@vernal/starter-web'),
    'application.properties': 'server.address=127.0.0.1\n',
    'src/controller.ts': controller(
      size,
      `import { GetMapping, RestController } from '@vernal/starter-web';`,
      '@RestController()',
      `@GetMapping('/status')`,
    ),
    'src/main.ts': `import { SpringApplication, SpringBootApplication } from '@vernal/boot';
      @SpringBootApplication() class App {}
      SpringApplication.run(App);`,
  };
}

function nest(size: number, type: ModuleType): Files {
  const all = [...Array(size).keys()];
  return {
    ...services(size, `import { Injectable } from '@nestjs/common';`, '@Injectable()'),
    'package.json': manifest(type),
    'src/controller.ts': controller(
      size,
      `import { Controller, Get } from '@nestjs/common';`,
      '@Controller()',
      `@Get('/status')`,
    ),
    'src/main.ts': `import { Module } from '@nestjs/common';
        import { NestFactory } from '@nestjs/core';
        import { FastifyAdapter } from '@nestjs/platform-fastify';
        import { StatusController } from './controller.js';
        ${importsOf(all, './services')}
        @Module({ controllers: [StatusController], providers: [${all.map((index) => `Service${index}`).join(', ')}] }) class AppModule {}
        NestFactory.create(AppModule, new FastifyAdapter(), { logger: false }).then((app) => app.listen(Number(process.env.SERVER_PORT), '127.0.0.1'));`,
  };
}

/** One application written several ways, with a file for each service and one route. Each listens on `SERVER_PORT`. */
export const APPLICATIONS = {
  Vernal: (size: number): Files => vernal(size, 'module'),
  'NestJS 12': (size: number): Files => nest(size, 'module'),
  // CommonJS is how NestJS 11 is ordinarily set up, and Node loads it faster, so Vernal meets it in the same format.
  'Vernal, CommonJS': (size: number): Files => vernal(size, 'commonjs'),
  'NestJS 11, CommonJS': (size: number): Files => nest(size, 'commonjs'),
  'Fastify by hand': (size: number): Files => {
    const all = [...Array(size).keys()];
    return {
      ...services(size, '', ''),
      'package.json': manifest('module'),
      'src/main.ts': `import Fastify from 'fastify';
        ${importsOf(all, './services')}
        ${all
          .map(
            (index) =>
              `const service${index} = new Service${index}(${needsOf(index)
                .map((need) => `service${need}`)
                .join(', ')});`,
          )
          .join('\n')}
        const app = Fastify();
        app.get('/status', () => service${size - 1}.describe());
        app.listen({ port: Number(process.env.SERVER_PORT), host: '127.0.0.1' });`,
    };
  },
  // Vernal's decorated files, loaded as its scanner loads them, and nothing made of them.
  // The upper half of the services imports the lower half.
  'Loading alone': (size: number): Files => ({
    ...vernal(size, 'module'),
    'src/main.ts': `import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);
      for (let index = ${size >> 1}; index < ${size}; index++) await import(\`./services/service\${index}.js\`);
      const app = require('fastify')();
      app.get('/status', () => ({}));
      await app.listen({ port: Number(process.env.SERVER_PORT), host: '127.0.0.1' });`,
  }),
};
