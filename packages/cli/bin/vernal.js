#!/usr/bin/env node
// This file is not built, so that package managers can link it before the first build.
await import('#main');
