import { VernalError } from '@vernal/core';

export const URL_FORMS = 'write sqlite:FILE, postgres://HOST:PORT/DATABASE or mysql://HOST:PORT/DATABASE.';

/** What is wrong with a URL, found by code that does not know which property holds it. */
export class UrlFault extends Error {
  constructor(
    readonly fault: string,
    readonly fix: string,
  ) {
    super(fault);
  }
}

export function invalidUrl(key: string, { fault, fix }: UrlFault): VernalError {
  return new VernalError(`${key} ${fault}.`, { code: 'VERNAL_INVALID_DATASOURCE_URL', fix });
}
