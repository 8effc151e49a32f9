// vitest rewrites the `import()` of a setup file, so modules that Vernal loads through it are compiled and shared.
Reflect.set(globalThis, Symbol.for('vernal.moduleLoader'), (url: string) => import(/* @vite-ignore */ url));
