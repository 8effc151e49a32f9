/** How one container is used, as fragments of a generated program. */
export interface Contestant {
  readonly imports: string;
  /** Declares the class `name`, which keeps what it needs in `needs`. */
  declare(name: string, needs: readonly string[], isPrototype: boolean): string;
  /** Registers `singletons` and `prototypes`, creates the singletons, and returns a function from class to instance. */
  readonly start: string;
}

function decorated(decorators: string, name: string, needs: readonly string[]): string {
  const parameters = needs.map((need) => `${need.toLowerCase()}: ${need}`).join(', ');
  return `${decorators} class ${name} { needs; constructor(${parameters}) { this.needs = [${needs.join(', ').toLowerCase()}]; } }`;
}

function awilix(mode: 'PROXY' | 'CLASSIC'): Contestant {
  return {
    imports: `import { asClass, createContainer } from 'awilix';`,
    declare(name, needs) {
      const names = needs.join(', ').toLowerCase();
      const parameters = mode === 'PROXY' && needs.length > 0 ? `{ ${names} }` : names;
      return `class ${name} { needs; constructor(${parameters}) { this.needs = [${names}]; } }`;
    },
    // Awilix knows only names, so its look-ups are given the name and are spared the way from class to name.
    start: `
      const container = createContainer({ injectionMode: '${mode}' });
      singletons.forEach((type, index) => container.register(names[index], asClass(type).singleton()));
      for (const type of prototypes) container.register(keyOf(type), asClass(type).transient());
      for (const name of names) container.resolve(name);
      return (key) => container.resolve(key);`,
  };
}

export const CONTESTANTS = {
  NestJS: {
    imports: `import 'reflect-metadata'; import { Injectable, Module, Scope } from '@nestjs/common'; import { NestFactory } from '@nestjs/core';`,
    declare: (name, needs, isPrototype) =>
      decorated(`@Injectable(${isPrototype ? '{ scope: Scope.TRANSIENT }' : ''})`, name, needs),
    start: `
      @Module({ providers: [...singletons, ...prototypes] }) class AppModule {}
      const app = await NestFactory.createApplicationContext(AppModule, { logger: false });
      return (type) => (prototypes[0] === type ? app.resolve(type) : app.get(type));`,
  },
  InversifyJS: {
    imports: `import 'reflect-metadata'; import { Container, injectable } from 'inversify';`,
    declare: (name, needs) => decorated('@injectable()', name, needs),
    start: `
      const container = new Container();
      for (const type of singletons) container.bind(type).toSelf().inSingletonScope();
      for (const type of prototypes) container.bind(type).toSelf().inTransientScope();
      for (const type of singletons) container.get(type);
      return (type) => container.get(type);`,
  },
  tsyringe: {
    imports: `import 'reflect-metadata'; import { container, injectable, singleton } from 'tsyringe';`,
    declare: (name, needs, isPrototype) => decorated(isPrototype ? '@injectable()' : '@singleton()', name, needs),
    start: `
      for (const type of singletons) container.resolve(type);
      return (type) => container.resolve(type);`,
  },
  Vernal: {
    imports: `import { AnnotationConfigApplicationContext, BeanPostProcessor, Component, Scope } from '@vernal/core';`,
    declare: (name, needs, isPrototype) =>
      decorated(`@Component()${isPrototype ? ` @Scope('prototype')` : ''}`, name, needs),
    // Real applications have a post-processor, which every bean passes through.
    start: `
      class Watcher extends BeanPostProcessor { postProcessAfterInitialization(bean) { return bean; } }
      const context = new AnnotationConfigApplicationContext();
      context.register(Watcher, ...singletons, ...prototypes);
      await context.refresh();
      return (type) => context.getBean(type);`,
  },
  'Awilix (proxy)': awilix('PROXY'),
  'Awilix (classic)': awilix('CLASSIC'),
} satisfies Record<string, Contestant>;

/** What V8 alone takes to define the classes and construct each once. It needs them in the order of their needs. */
export const NO_CONTAINER: Contestant = {
  imports: '',
  declare: (name, needs) => decorated('', name, needs),
  start: `
      const made = [];
      for (const type of singletons) {
        const i = made.length;
        made.push(i === 0 ? new type() : new type(made[(i - 1) >> 1], made[Math.floor(i / 3)], made[Math.floor(i / 7)]));
      }
      return (type) => made[singletons.indexOf(type)];`,
};
