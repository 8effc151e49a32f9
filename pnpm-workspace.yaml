packages:
  - packages/*
  - apps/*
  - test/fixtures/*

catalog:
  '@types/node': ^20.19.0
  better-sqlite3: ^12.11.0
  ioredis: ^6.2.0
  rolldown: 1.5.1
  typescript: 7.1.2
  vitest: 4.1.12
  zod: ^4.6.0

allowBuilds:
  '@prisma/engines': false
  '@scarf/scarf': false
  better-sqlite3: true
  esbuild: true
  prisma: false

confirmModulesPurge: false
strictDepBuilds: true
