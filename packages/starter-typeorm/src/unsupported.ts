import { VernalError } from '@vernal/core';

export function unsupported(feature: string, fix: string): VernalError {
  return new VernalError(`TypeORM's ${feature} does not work on the application's data source.`, {
    code: 'VERNAL_UNSUPPORTED_ORM_FEATURE',
    facts: { feature },
    fix,
  });
}
